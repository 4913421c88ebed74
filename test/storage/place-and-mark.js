'use strict';

// A child process for kill.test.js. It reports each step before and after taking it, until it is killed.

const fs = require('node:fs');
const fc = require('fast-check');

const { startHome } = require('../support/home');
const { RESUME_MS, configure, markHandled, place, texts } = require('./support');

const [dataDir, log, seed] = process.argv.slice(2);
const labels = (home) => texts(home, 'jobs').map((text) => text.trimEnd());

function report(...step) {
  fs.appendFileSync(log, `${JSON.stringify(step)}\n`);
  process.stdout.write('.');
}

async function main() {
  const step = fc.record({ marks: fc.boolean(), size: fc.constantFrom(0, 0, 500, 16_000) });
  const steps = fc.sample(step, { seed: Number(seed), numRuns: 5000 });
  report('starting');
  const home = await startHome({ dataDir });
  report('restored', labels(home), home.notifications);
  await configure(home, 'jobs', { persist: 'yes' });
  await home.tick(RESUME_MS);

  for (const [index, { marks, size }] of steps.entries()) {
    const [first] = labels(home);
    const [action, label] = marks && first ? ['mark', first] : ['place', `${seed}-${index}`];
    report('about to', action, label);
    await (action === 'mark' ? markHandled(home, 'jobs') : place(home, 'jobs', label.padEnd(size)));
    report('done', action, label);
  }
}

main().catch((error) => process.stderr.write(error.stack));
