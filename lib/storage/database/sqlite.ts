import type { DatabaseSync } from 'node:sqlite';

/** SQLite's codes for a file that will never be readable again, unlike one on a disk that is full or busy. */
const DAMAGE = {
  notTheTableItShouldBe: 1,
  corrupt: 11,
  absurdLength: 18,
  notADatabase: 26,
  unreadableSector: 266,
  corruptFileSystem: 8458,
};

// Not an import: SQLite costs memory that most homes need not spend, and Node can be built without it.
function load(): typeof DatabaseSync | undefined {
  return process.getBuiltinModule?.('node:sqlite')?.DatabaseSync;
}

export function hasSqlite(): boolean {
  return load() !== undefined;
}

export function connect(file: string, { readOnly = false } = {}): DatabaseSync {
  const Connection = load();
  if (!Connection) throw new Error('node:sqlite is missing');
  return new Connection(file, { readOnly });
}

export function withConnection<Result>(connection: DatabaseSync, work: (connection: DatabaseSync) => Result): Result {
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}

export function isDamage(error: unknown): boolean {
  const { code, errcode } = Object(error);
  // Node's own error is for a number that JavaScript cannot hold. The low byte of SQLite's code is its family.
  return code === 'ERR_OUT_OF_RANGE' || Object.values(DAMAGE).some((damage) => damage === errcode || damage === errcode % 256);
}
