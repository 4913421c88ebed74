import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import v8 from 'node:v8';

import { type Home, settle } from '../../sandbox';
import { collectGarbage } from '../measure';

export type Footprint = Record<'heapBytes' | 'fileBytes' | 'logBytes' | 'records' | 'quotaStarts' | 'settingsBytes', number>;

/** Bytes in use after a full collection, buffers included. Compiled code is left out: it grows as V8 meets rare paths. */
async function measureHeap(): Promise<number> {
  // What one collection finalises, only the next can free.
  for (let round = 0; round < 3; round++) {
    collectGarbage();
    await settle();
  }
  return v8.getHeapSpaceStatistics()
    .filter((space) => !/code|trusted/.test(space.space_name))
    .reduce((bytes, space) => bytes + space.space_used_size, process.memoryUsage().arrayBuffers);
}

/** Reads a copy, because opening the app's own file could checkpoint it. */
function measureDatabase(folder: string): Pick<Footprint, 'fileBytes' | 'logBytes' | 'records' | 'quotaStarts'> {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'flow-queues-soak-'));
  try {
    fs.cpSync(folder, copy, { recursive: true });
    const files = fs.readdirSync(copy).map((name) => path.join(copy, name));
    const sizeOf = (some: string[]): number => some.reduce((bytes, file) => bytes + fs.statSync(file).size, 0);
    const isLog = (file: string): boolean => file.endsWith('-wal');
    const sizes = { fileBytes: sizeOf(files.filter((file) => !isLog(file))), logBytes: sizeOf(files.filter(isLog)) };
    const databaseFile = files.find((file) => file.endsWith('.sqlite'));
    if (!databaseFile) throw new Error('The app has no database');
    const database = new DatabaseSync(databaseFile);
    const keys = database.prepare('SELECT key FROM records').all().map(({ key }) => String(key));
    database.close();
    const quotaStarts = keys.filter((key) => key.startsWith('start')).length;
    return { ...sizes, records: keys.length - quotaStarts, quotaStarts };
  } finally {
    fs.rmSync(copy, { recursive: true });
  }
}

export async function measureFootprint(home: Home): Promise<Footprint> {
  const settingsBytes = JSON.stringify(home.settings).length;
  return { ...measureDatabase(home.dataDir), settingsBytes, heapBytes: await measureHeap() };
}
