'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { DatabaseSync } = require('node:sqlite');
const v8 = require('node:v8');

const { settle } = require('../../.sandboxbuild');

/** Bytes in use after a full collection, buffers included. Compiled code is left out: it grows as V8 meets rare paths. */
async function measureHeap() {
  // What one collection finalises, only the next can free.
  for (let round = 0; round < 3; round++) {
    global.gc();
    await settle();
  }
  return v8.getHeapSpaceStatistics()
    .filter((space) => !/code|trusted/.test(space.space_name))
    .reduce((bytes, space) => bytes + space.space_used_size, process.memoryUsage().arrayBuffers);
}

/** Reads a copy, because opening the app's own file could checkpoint it. */
function measureDatabase(folder) {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'flow-queues-soak-'));
  try {
    fs.cpSync(folder, copy, { recursive: true });
    const files = fs.readdirSync(copy).map((name) => path.join(copy, name));
    const sizeOf = (some) => some.reduce((bytes, file) => bytes + fs.statSync(file).size, 0);
    const isLog = (file) => file.endsWith('-wal');
    const sizes = { fileBytes: sizeOf(files.filter((file) => !isLog(file))), logBytes: sizeOf(files.filter(isLog)) };
    const database = new DatabaseSync(files.find((file) => file.endsWith('.sqlite')));
    const { records } = database.prepare('SELECT count(*) AS records FROM records').get();
    database.close();
    return { ...sizes, records };
  } finally {
    fs.rmSync(copy, { recursive: true });
  }
}

async function measureFootprint(home) {
  const settingsBytes = JSON.stringify(home.settings).length;
  return { ...measureDatabase(home.dataDir), settingsBytes, heapBytes: await measureHeap() };
}

module.exports = { measureFootprint };
