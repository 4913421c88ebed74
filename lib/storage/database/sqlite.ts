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

/** SQLite's codes for a sound file whose log or journal it cannot use, as on a file system without shared memory. */
const LOG_TROUBLE = {
  cannotOpen: 14,
  needsRecovery: 264,
  cannotLock: 520,
  needsRollback: 776,
  cannotSetUp: 1288,
  cannotOpenSharedMemory: 4618,
  cannotSizeSharedMemory: 4874,
  cannotLockSharedMemory: 5130,
  cannotMapSharedMemory: 5386,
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

/** For a `setUp` that keeps the connection when it succeeds. */
export function closingOnError<Result>(connection: DatabaseSync, setUp: () => Result): Result {
  try {
    return setUp();
  } catch (error) {
    connection.close();
    throw error;
  }
}

export function isDamage(error: unknown): boolean {
  const { code, errcode } = Object(error);
  // Node's own error is for a number that JavaScript cannot hold. The low byte of SQLite's code is its family.
  return code === 'ERR_OUT_OF_RANGE' || Object.values(DAMAGE).some((damage) => damage === errcode || damage === errcode % 256);
}

/** Does `work`. If only the log is in the way, it folds that into the file and does `fallback`. */
export function orWithoutLog<Result>(file: string, work: () => Result, fallback: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!Object.values(LOG_TROUBLE).includes(Object(error).errcode)) throw error;
    // A connection that has the file to itself needs no shared memory to read the log.
    withConnection(connect(file), (connection) => connection.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE'));
    return fallback();
  }
}
