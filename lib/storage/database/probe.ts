import type { DataFolder } from './data-folder';
import { Database } from './database';

const SAVES = 5;

export type Probe = {
  sqlite_works: boolean;
  /** The write-ahead log. Saving is slower without it. */
  log_works: boolean;
  /** The middle one of a few small saves. */
  save_ms: number | null;
  error: string | null;
};

function timeSave(database: Database, serial: number): number {
  const startedAt = performance.now();
  database.write([['probe', { serial }]]);
  return Math.round((performance.now() - startedAt) * 10) / 10;
}

function probeFile(file: string): Probe {
  Database.create(file, []);
  const database = Database.open(file);
  try {
    const times = Array.from({ length: SAVES }, (_, serial) => timeSave(database, serial)).sort((a, b) => a - b);
    return { sqlite_works: true, log_works: database.hasLog, save_ms: times[SAVES >> 1] ?? null, error: null };
  } finally {
    database.close();
  }
}

/** Tries saving in the folder, with a database of its own that is gone afterwards. */
export function probe(folder: DataFolder): Probe {
  try {
    return folder.withDraft(probeFile);
  } catch (error) {
    // The system's own message can hold the name of a file, and those are secret.
    const { errstr, code, message } = Object(error);
    return { sqlite_works: false, log_works: false, save_ms: null, error: String(errstr ?? code ?? message) };
  }
}
