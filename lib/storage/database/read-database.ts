import fs from 'node:fs';
import type { DatabaseSync, StatementSync } from 'node:sqlite';
import { DATABASE_VERSION } from './database';
import { closingOnError, connect, isDamage, orWithoutLog } from './sqlite';

export interface Row {
  rowid: number;
  key: unknown;
  json: unknown;
}

/** All that can be read. The rows of a sound database stay on disk until they are asked for. */
export interface Contents {
  condition: 'sound' | 'damaged' | 'newer';
  /** In the order of writing. */
  rows: Iterable<Row>;
  row(rowid: number): Row | undefined;
  close(): void;
}

const SELECT = 'SELECT rowid, key, json FROM records';
/** Few enough that their texts are garbage before the heap has to keep them. */
const ROWS_AT_A_TIME = 20;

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

/** SQLite's own check passes a header that makes the file read-only. Bytes 18 and 19 are both 2 with a log, and else 1. */
function hasSoundHeader(file: string): boolean {
  const descriptor = fs.openSync(file, 'r');
  try {
    const versions = Buffer.alloc(2);
    fs.readSync(descriptor, versions, 0, 2, 18);
    return ['0101', '0202'].includes(versions.toString('hex'));
  } finally {
    fs.closeSync(descriptor);
  }
}

function* allRows(connection: DatabaseSync): Generator<Row> {
  const next = connection.prepare(`${SELECT} WHERE rowid > ? ORDER BY rowid LIMIT ${ROWS_AT_A_TIME}`);
  for (let after: number | undefined = -Infinity; after !== undefined;) {
    const rows = next.all(after) as unknown as Row[];
    yield* rows;
    after = rows.at(-1)?.rowid;
  }
}

function inMemory(condition: Contents['condition'], rows: Row[] = []): Contents {
  const byId = new Map(rows.map((row) => [row.rowid, row]));
  return { condition, rows, row: (rowid) => byId.get(rowid), close: () => {} };
}

function readContents(connection: DatabaseSync): Contents {
  // Without this, SQLite refuses to look into a file that is shorter than its header says.
  connection.exec('PRAGMA writable_schema = ON; PRAGMA cache_size = -256');
  const version = Number(connection.prepare('PRAGMA user_version').get()?.user_version);
  if (version > DATABASE_VERSION) return inMemory('newer');

  const verdict = unlessDamaged(() => connection.prepare('PRAGMA integrity_check(1)').get()?.integrity_check);
  if (version < 1 || verdict !== 'ok') return inMemory('damaged', salvageRows(connection));
  const byId = connection.prepare(`${SELECT} WHERE rowid = ?`);
  return { condition: 'sound', rows: allRows(connection), row: (rowid) => rowBy(byId, rowid) ?? undefined, close: () => {} };
}

function open(file: string): Contents {
  const connection = connect(file, { readOnly: true });
  return closingOnError(connection, () => ({ ...readContents(connection), close: () => connection.close() }));
}

/** Changes no record, since the file may turn out to be damaged or newer. */
export function readDatabase(file: string): Contents {
  // SQLite would take an empty file for a new database, and delete its log.
  if (fs.statSync(file).size === 0) return inMemory('damaged');
  // Before SQLite has the file open: closing it here would drop that connection's locks.
  const isHeaderSound = hasSoundHeader(file);
  const contents = unlessDamaged(() => orWithoutLog(file, () => open(file), () => open(file))) ?? inMemory('damaged');
  return contents.condition === 'sound' && !isHeaderSound ? { ...contents, condition: 'damaged' } : contents;
}
