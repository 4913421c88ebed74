import type { Clock } from '../queue/clock';
import type { DataFolder } from './database/data-folder';
import type { Change } from './database/database';
import { DatabaseFile } from './database/database-file';
import { hasSqlite } from './database/sqlite';
import { onDemand } from './on-demand';
import type { Problem, Problems } from './problems';
import type { RecordSource } from './records/records';
import type { Snapshot } from './snapshot';

const RETRY_MS = 30_000;
/** After a rewrite that failed, changes wait this many times as long as it took before they try another. */
const REST_FACTOR = 20;

export interface SaverParts {
  clock: Clock;
  folder: DataFolder;
  problems: Problems;
  sources: readonly RecordSource[];
}

/**
 * Keeps the database equal to what is in memory. After a failed write it does not know what is on disk,
 * so it recovers by writing everything anew, which cannot bring back a message that has ended.
 */
export class Saver {
  /** Transactions that reached the disk. */
  writes = 0;
  private readonly file: DatabaseFile;
  /** Set when there is a database that must be left alone. */
  private untouchable: Problem | null = null;
  /** Null while saving works. */
  private restsUntil: number | null = null;
  private cancelRetry: (() => void) | null = null;
  private needsRewrite = false;
  private isSaveQueued = false;

  constructor(private readonly parts: SaverParts) {
    this.file = new DatabaseFile(parts.folder);
  }

  get hasDatabase(): boolean {
    return this.file.exists;
  }

  private get obstacle(): Problem | null {
    return this.untouchable ?? (hasSqlite() ? null : 'no_sqlite');
  }

  private get hasChanges(): boolean {
    return this.needsRewrite || this.parts.sources.some((source) => source.hasChanges);
  }

  /** Throws if nothing can be saved before the next start. */
  checkPossible(): void {
    const { obstacle } = this;
    if (obstacle) throw new Error(this.parts.problems.explain(obstacle));
  }

  /** Throws if the latest change is not on disk. */
  checkSaved(): void {
    const cause = this.obstacle ?? (this.restsUntil === null ? null : 'check_space');
    if (cause) throw new Error(this.parts.problems.explainRefusal(cause));
  }

  read(): Snapshot | undefined {
    try {
      const contents = this.file.read();
      if (contents?.condition === 'newer') this.leaveAlone('messages_newer');
      else if (contents?.condition === 'damaged') this.reportDamage('SQLite cannot read all of it');
      return contents && new (onDemand.snapshot().Snapshot)(contents);
    } catch (cause) {
      this.leaveAlone(hasSqlite() ? 'messages_not_read' : 'no_sqlite', cause);
      return undefined;
    }
  }

  reportDamage(cause: string): void {
    this.file.markDamaged();
    this.parts.problems.tell('messages_damaged', cause);
  }

  /** One transaction, if anything has changed. It creates the database if there is none. */
  save(): void {
    if (!this.hasChanges) return;
    const { obstacle } = this;
    if (obstacle) this.parts.problems.raise(obstacle);
    else this.write();
    this.forgetChanges();
  }

  /** Once the code that runs now is done, unless that saves by itself. */
  saveSoon(): void {
    if (this.isSaveQueued || !this.hasChanges) return;
    this.isSaveQueued = true;
    queueMicrotask(() => {
      this.isSaveQueued = false;
      this.save();
    });
  }

  rewriteNext(): void {
    this.needsRewrite = true;
  }

  rewrite(): void {
    this.rewriteNext();
    this.save();
  }

  /** There is nothing left to save. */
  discard(): void {
    this.forgetChanges();
    this.clearFailure();
    if (this.untouchable) return;
    this.parts.problems.clear('no_sqlite');
    try {
      this.file.discard();
    } catch (error) {
      this.parts.problems.tell('messages_not_saved', error);
    }
  }

  private leaveAlone(problem: Problem, cause?: unknown): void {
    this.untouchable = problem;
    this.parts.problems.raise(problem, cause);
  }

  private write(): void {
    if (this.restsUntil === null) this.needsRewrite ||= !this.tryToWrite(this.changes());
    else this.needsRewrite ||= this.parts.clock.now() >= this.restsUntil;
    if (this.needsRewrite) this.tryToRewrite();
    // Removing takes no room, so it often still works, and keeps a restart from repeating what has ended.
    if (this.restsUntil !== null) this.tryToWrite(this.removals());
  }

  private forgetChanges(): void {
    this.needsRewrite = false;
    for (const source of this.parts.sources) source.forgetChanges();
  }

  private clearFailure(): void {
    this.restsUntil = null;
    this.cancelRetry?.();
    this.cancelRetry = null;
    this.parts.problems.clear('messages_not_saved');
  }

  /** The cause of a failure is left to the rewrite to report, if it lasts. */
  private tryToWrite(changes: Iterable<Change>): boolean {
    try {
      this.file.write(changes);
      this.writes++;
      return true;
    } catch {
      return false;
    }
  }

  private tryToRewrite(): void {
    const { clock, problems } = this.parts;
    const startedAt = clock.now();
    try {
      this.file.replaceAll(() => this.all());
      this.writes++;
      this.clearFailure();
    } catch (error) {
      this.restsUntil = clock.now() + REST_FACTOR * (clock.now() - startedAt);
      problems.raise('messages_not_saved', error);
      this.cancelRetry ??= clock.after(RETRY_MS, () => {
        this.cancelRetry = null;
        this.rewrite();
      });
    }
  }

  private* all(): Generator<Change> {
    for (const source of this.parts.sources) yield* source.all();
  }

  private* changes(): Generator<Change> {
    for (const source of this.parts.sources) yield* source.changes();
  }

  private* removals(): Generator<Change> {
    for (const change of this.changes()) if (change[1] === null) yield change;
  }
}
