import { onDemand } from '../on-demand';
import type { DataFolder } from './data-folder';
import type { Change, Database } from './database';
import type { Contents } from './read-database';
import { isDamage } from './sqlite';

/** The life of the database: found or created, replaced when it is damaged, and removed when it is no longer needed. */
export class DatabaseFile {
  private file: string | undefined;
  private database: Database | undefined;
  private isDamaged = false;

  constructor(private readonly folder: DataFolder) {}

  get exists(): boolean {
    return this.file !== undefined;
  }

  /** Undefined when there is no database, and then SQLite is not loaded. */
  read(): Contents | undefined {
    this.file = this.folder.find();
    return this.file ? onDemand.read().readDatabase(this.file) : undefined;
  }

  /** From now on the file is not written to, and it will be set aside. */
  markDamaged(): void {
    this.isDamaged = true;
    this.close();
  }

  write(changes: Iterable<Change>): void {
    this.open().write(changes);
  }

  /** Makes these the only records. It asks for them again if the file turns out to be damaged. */
  replaceAll(records: () => Iterable<Change>): void {
    if (this.file && !this.isDamaged) {
      try {
        this.open().write(records(), { replacingAll: true });
        return;
      } catch (error) {
        if (!isDamage(error)) throw error;
        this.markDamaged();
      }
    }
    this.file = this.folder.create((draft) => onDemand.database().Database.create(draft, records()));
    this.isDamaged = false;
  }

  discard(): void {
    this.close();
    if (this.isDamaged) this.folder.setAside();
    else if (this.file) this.folder.remove(this.file);
    this.file = undefined;
    this.isDamaged = false;
  }

  private open(): Database {
    if (!this.file || this.isDamaged) throw new Error('There is no sound database');
    this.database ??= onDemand.database().Database.open(this.file);
    return this.database;
  }

  private close(): void {
    const { database } = this;
    this.database = undefined;
    database?.close();
  }
}
