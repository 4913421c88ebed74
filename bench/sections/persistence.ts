'use strict';

// Microseconds for one place and one mark on a persistent queue of the whole app, and for two bare transactions.

const path = require('node:path');
const { DatabaseSync } = require('node:sqlite');
const { Home } = require('../.sandboxbuild');
const { median, report, shortText } = require('./measure');

const PAIRS = 200;
const WARM_UPS = 15;
const ROUNDS = 15;

function bareSqlite(folder) {
  const database = new DatabaseSync(path.join(folder, 'bare.db'));
  database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE messages (id INTEGER PRIMARY KEY, text TEXT)');
  const insert = database.prepare('INSERT INTO messages VALUES (?, ?)');
  const remove = database.prepare('DELETE FROM messages WHERE id = ?');
  return (index) => {
    insert.run(index, shortText(index));
    remove.run(index);
  };
}

async function persistentQueue(home) {
  const { queues } = home.app;
  queues.configure('jobs', { persist: true });
  await home.app.triggers.listeners();
  return (index) => queues.markHandled('jobs', queues.place('jobs', shortText(index)).message.id);
}

async function measure() {
  const home = await Home.start();
  const contenders = { bare: bareSqlite(home.dataDir), app: await persistentQueue(home) };
  const times = { bare: [], app: [] };
  // In turns and in one process, so that both meet the disk in the same mood.
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    for (const [name, pair] of Object.entries(contenders)) {
      const start = performance.now();
      for (let index = 0; index < PAIRS; index++) pair(index);
      times[name].push(((performance.now() - start) / PAIRS) * 1000);
    }
    await new Promise(setImmediate);
  }
  if (home.app.storage.problem) throw new Error(home.app.storage.problem);
  await home.stop();
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, Math.round(median(all.slice(WARM_UPS)))]));
}

report(measure);
