import fs from 'node:fs';
import type { DatabaseSync, StatementSync } from 'node:sqlite';
import { DATABASE_VERSION } from './database';
import { connect, isDamage, withConnection } from './sqlite';

export interface Row {
  rowid: number;
  key: unknown;
  json: unknown;
}

export interface Contents {
  state: 'sound' | 'damaged' | 'newer';
  /** All that could be read, in the order of writing. */
  rows: Row[];
}

const SELECT = 'SELECT rowid, key, json FROM records';

/** Gives null where the read runs into damage. Any other error is the disk's, and is thrown. */
function unlessDamaged<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (isDamage(error)) return null;
    throw error;
  }
}

function rowBy(statement: StatementSync, rowid: number): Row | undefined | null {
  return unlessDamaged(() => statement.get(rowid) as Row | undefined);
}

/** Walks through the table, leaps over each damaged stretch, and walks back to where that ended. */
function salvageRows(connection: DatabaseSync): Row[] {
  const next = connection.prepare(`${SELECT} WHERE rowid > ? ORDER BY rowid LIMIT 1`);
  const previous = connection.prepare(`${SELECT} WHERE rowid < ? ORDER BY rowid DESC LIMIT 1`);
  const found = new Map<number, Row>();
  let leap = 0;

  for (let after = 0; after < Number.MAX_SAFE_INTEGER;) {
    const row = rowBy(next, after);
    if (row !== null) {
      let back = row ?? rowBy(previous, after + 1);
      for (; back && !found.has(back.rowid); back = rowBy(previous, back.rowid)) found.set(back.rowid, back);
    }
    if (row === undefined) break;
    // Leaps grow slowly, so as not to clear a sound stretch between two damaged ones.
    leap = row && row.rowid > after ? 0 : leap * 1.02 + 1;
    after = row && leap === 0 ? row.rowid : after + Math.floor(leap);
  }
  return [...found.values()].sort((a, b) => a.rowid - b.rowid);
}

/** SQLite's own check passes a header that makes the file read-only. Bytes 18 and 19 are 2 in a database with a log. */
function hasSoundHeader(file: string): boolean {
  const descriptor = fs.openSync(file, 'r');
  try {
    const versions = Buffer.alloc(2);
    fs.readSync(descriptor, versions, 0, 2, 18);
    return versions.every((version) => version === 2);
  } finally {
    fs.closeSync(descriptor);
  }
}

function readContents(connection: DatabaseSync): Contents {
  // Without this, SQLite refuses to look into a file that is shorter than its header says.
  connection.exec('PRAGMA writable_schema = ON; PRAGMA cache_size = -256');
  const version = Number(connection.prepare('PRAGMA user_version').get()?.user_version);
  if (version > DATABASE_VERSION) return { state: 'newer', rows: [] };

  const verdict = unlessDamaged(() => connection.prepare('PRAGMA integrity_check(1)').get()?.integrity_check);
  if (version !== DATABASE_VERSION || verdict !== 'ok') return { state: 'damaged', rows: salvageRows(connection) };
  return { state: 'sound', rows: connection.prepare(`${SELECT} ORDER BY rowid`).all() as unknown as Row[] };
}

/** Reads without changing the file, since it may turn out to be damaged or newer. */
export function readDatabase(file: string): Contents {
  // SQLite would take an empty file for a new database, and delete its log.
  const isEmpty = fs.statSync(file).size === 0;
  const contents = isEmpty ? null : unlessDamaged(() => withConnection(connect(file, { readOnly: true }), readContents));
  if (!contents) return { state: 'damaged', rows: [] };
  return contents.state === 'sound' && !hasSoundHeader(file) ? { ...contents, state: 'damaged' } : contents;
}
