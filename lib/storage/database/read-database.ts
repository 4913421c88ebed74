import fs from 'node:fs';
import type { DatabaseSync, StatementSync } from 'node:sqlite';
import { DATABASE_VERSION } from './database';
import { connect, isDamage, orWithoutLog, withConnection } from './sqlite';

export interface Row {
  rowid: number;
  key: unknown;
  json: unknown;
}

export type Condition = 'sound' | 'damaged' | 'newer';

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

function readRows(connection: DatabaseSync, take: (row: Row) => void): Condition {
  // Without this, SQLite refuses to look into a file that is shorter than its header says.
  connection.exec('PRAGMA writable_schema = ON; PRAGMA cache_size = -256');
  const version = Number(connection.prepare('PRAGMA user_version').get()?.user_version);
  if (version > DATABASE_VERSION) return 'newer';

  const verdict = unlessDamaged(() => connection.prepare('PRAGMA integrity_check(1)').get()?.integrity_check);
  const isSound = version >= 1 && verdict === 'ok';
  for (const row of isSound ? allRows(connection) : salvageRows(connection)) take(row);
  return isSound ? 'sound' : 'damaged';
}

/** Hands over all that can be read, in the order of writing. It changes no record, since the file may be damaged or newer. */
export function readDatabase(file: string, take: (row: Row) => void): Condition {
  // SQLite would take an empty file for a new database, and delete its log.
  if (fs.statSync(file).size === 0) return 'damaged';
  const read = (): Condition => withConnection(connect(file, { readOnly: true }), (connection) => readRows(connection, take));
  const condition = unlessDamaged(() => orWithoutLog(file, read, read)) ?? 'damaged';
  return condition === 'sound' && !hasSoundHeader(file) ? 'damaged' : condition;
}
