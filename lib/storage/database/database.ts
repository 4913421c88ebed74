import type { DatabaseSync, StatementSync } from 'node:sqlite';
import { closingOnError, connect, orWithoutLog, withConnection } from './sqlite';

export const DATABASE_VERSION = 2;

/** A record by its key. Null removes it. */
export type Change = readonly [key: string, record: object | null];

// Records are JSON, which escapes what SQLite's text would cut off or replace: NUL and lone surrogates.
const SCHEMA = 'CREATE TABLE records (key TEXT PRIMARY KEY NOT NULL, json TEXT NOT NULL)';

// A commit is one append to the log and one sync. The log is folded back in at 1 MB, and nothing is read, so the cache is small.
const TUNING = `
  PRAGMA synchronous = EXTRA;
  PRAGMA wal_autocheckpoint = 250;
  PRAGMA journal_size_limit = 1100000;
  PRAGMA cache_size = -256;
  PRAGMA temp_store = MEMORY;
`;

/** The open database, for writing. Each method is one transaction, and on disk when it returns. */
export class Database {
  private readonly statements: Record<'put' | 'remove' | 'begin' | 'commit', StatementSync>;

  private constructor(private readonly connection: DatabaseSync) {
    connection.exec(TUNING);
    this.statements = {
      put: connection.prepare('INSERT INTO records VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET json = excluded.json'),
      remove: connection.prepare('DELETE FROM records WHERE key = ?'),
      begin: connection.prepare('BEGIN'),
      commit: connection.prepare('COMMIT'),
    };
  }

  static create(file: string, records: Iterable<Change>): void {
    withConnection(connect(file), (connection) => {
      connection.exec(`PRAGMA journal_mode = MEMORY; ${SCHEMA}`);
      new Database(connection).write(records, { replacingAll: true });
    });
  }

  /** Where the write-ahead log does not work, a journal is as safe, and slower. */
  static open(file: string): Database {
    return orWithoutLog(file, () => Database.openWith(file, 'WAL'), () => Database.openWith(file, 'DELETE'));
  }

  private static openWith(file: string, journal: 'WAL' | 'DELETE'): Database {
    const connection = connect(file);
    return closingOnError(connection, () => {
      // The read is the first use of the log.
      connection.exec(`PRAGMA journal_mode = ${journal}; SELECT 1 FROM records LIMIT 1`);
      return new Database(connection);
    });
  }

  get hasLog(): boolean {
    return this.connection.prepare('PRAGMA journal_mode').get()?.journal_mode === 'wal';
  }

  /** With `replacingAll`, a database of an earlier version becomes one of this version in the same transaction. */
  write(changes: Iterable<Change>, { replacingAll = false } = {}): void {
    const { put, remove, begin, commit } = this.statements;
    begin.run();
    try {
      if (replacingAll) this.connection.exec(`DELETE FROM records; PRAGMA user_version = ${DATABASE_VERSION}`);
      for (const [key, record] of changes) {
        if (record) put.run(key, JSON.stringify(record));
        else remove.run(key);
      }
      commit.run();
    } catch (error) {
      this.tryTo('ROLLBACK');
      // On a full disk the log cannot grow, but once it is folded in it can be written again from its start.
      this.tryTo('PRAGMA wal_checkpoint');
      throw error;
    }
  }

  close(): void {
    this.connection.close();
  }

  /** For clearing up after an error, which is the one to report. SQLite may have rolled back already. */
  private tryTo(sql: string): void {
    try {
      this.connection.exec(sql);
    } catch {
      // The next write shows whether it mattered.
    }
  }
}
