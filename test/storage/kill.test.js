'use strict';

const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { isDeepStrictEqual } = require('node:util');
const fc = require('fast-check');

const SEED = Number(process.env.KILL_SEED ?? 1);
const ROUNDS = Number(process.env.KILL_ROUNDS ?? 10);

/** Runs the app in a process of its own and kills it once it has reported `count` steps. It does not wait for that. */
async function runAndKill(folder, seed, count) {
  const log = path.join(folder, `${seed}.log`);
  const child = spawn(process.execPath, [path.join(__dirname, 'place-and-mark.js'), path.join(folder, 'data'), log, seed]);
  let reported = 0;
  let errors = '';
  child.stderr.on('data', (text) => {
    errors += text;
  });
  child.stdout.on('data', (dots) => {
    reported += dots.length;
    if (reported >= count) child.kill('SIGKILL');
  });
  const [, signal] = await once(child, 'close');
  assert.equal(signal, 'SIGKILL', errors);
  return fs.readFileSync(log, 'utf8').split('\n').slice(0, -1).map((line) => JSON.parse(line));
}

function apply(queue, action, label) {
  return action === 'place' ? [...queue, label] : queue.filter((other) => other !== label);
}

describe('a process that is killed while it places and marks', () => {
  let folder;

  before(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'flow-queues-kill-'));
  });

  after(() => fs.rmSync(folder, { recursive: true, force: true }));

  it('misses no accepted message and brings back no marked one', async function killRepeatedly() {
    this.timeout(0);
    // A low count kills it while it starts, restores or creates the database. No settings survive either.
    const count = fc.oneof(fc.integer({ min: 1, max: 4 }), { arbitrary: fc.integer({ min: 5, max: 400 }), weight: 3 });
    const counts = [...fc.sample(count, { seed: SEED, numRuns: ROUNDS, unbiased: true }), 2];
    // The step that was under way may or may not have been saved.
    let possible = [[]];
    let done = 0;

    for (const [round, killAt] of counts.entries()) {
      for (const [what, ...rest] of await runAndKill(folder, SEED * 100_000 + round, killAt)) {
        if (what === 'restored') {
          const [queue, notifications] = rest;
          if (!isDeepStrictEqual(queue, possible[1])) assert.deepEqual(queue, possible[0], `round ${round} of seed ${SEED}`);
          assert.deepEqual(notifications, []);
          possible = [queue];
        } else if (what === 'about to') {
          possible.push(apply(possible[0], ...rest));
        } else if (what === 'done') {
          possible.shift();
          done++;
        }
      }
    }
    assert.ok(done > ROUNDS, `only ${done} steps were taken`);
  });
});
