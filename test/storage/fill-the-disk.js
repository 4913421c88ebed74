'use strict';

// A child process for failures.test.js, which limits the size of its files.

const { startHome } = require('../support/home');
const { configure, markHandled, numbered, place, texts } = require('./support');

async function main() {
  const home = await startHome({ dataDir: process.argv[2] });
  await configure(home, 'jobs', { persist: 'yes' });
  await place(home, 'jobs', ...numbered(600, 2000));
  let marked = 0;
  for (; marked < 5; marked++) await markHandled(home, 'jobs');

  const left = texts(home, 'jobs').map((text) => text.slice(0, 12));
  const report = { notifications: home.notifications, problem: home.app.storage.problem, marked, left };
  // Without closing the database, as in a power cut.
  process.stdout.write(JSON.stringify(report), () => process.reallyExit(0));
}

main().catch((error) => process.stderr.write(error.stack));
