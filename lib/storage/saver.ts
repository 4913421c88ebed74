import type { Clock } from '../queue/clock';
import type { QueueEvent } from '../queue/events';
import type { Change } from './database/database';
import type { DatabaseFile } from './database/database-file';
import type { KeptRecords } from './records/kept-records';
import type { Problems } from './problems';
import type { Changes, RecordChanges } from './records/queue-records';
import { CLOCK_KEY, CONFIGURATION_KEY, LOAD_KEY } from './records/records';
import type { SavedClock } from './saved-clock';
import type { Revision } from './settings-document';

const CHECK_MS = 30_000;
/** After a rewrite that failed, changes wait this many times as long as it took before they try another. */
const REST_FACTOR = 20;
/** Fewer triggers than this in a minute fit between the budget and Homey's limit. */
const NOTABLE_LOAD = 10;

export interface SaverParts {
  clock: Clock;
  savedClock: SavedClock;
  file: DatabaseFile;
  changes: RecordChanges;
  problems: Problems;
  configuration(): Revision;
  triggerLoad(): number;
  kept: KeptRecords;
}

/**
 * Keeps the database equal to what is in memory. After a failed write it does not know what is on disk,
 * so it recovers by writing everything anew, which cannot bring back a message that has ended.
 */
export class Saver {
  /** Null while saving works. */
  private retryAt: number | null = null;
  private cancelCheck: (() => void) | null = null;

  constructor(private readonly parts: SaverParts) {}

  get isFailing(): boolean {
    return this.retryAt !== null;
  }

  save(events: readonly QueueEvent[], { withConfiguration }: { withConfiguration: boolean }): void {
    let changes = this.parts.changes.of(events);
    if (withConfiguration) (changes ??= new Map()).set(CONFIGURATION_KEY, this.parts.configuration());
    if (!changes?.size) return;
    for (const [key, record] of this.loadRecord()) changes.set(key, record);
    this.write(changes);
  }

  rewrite(): void {
    const { clock, file, problems } = this.parts;
    const startedAt = clock.now();
    try {
      file.replaceAll(() => this.allRecords());
      this.retryAt = null;
      problems.clear('messages_not_saved');
    } catch (error) {
      this.retryAt = clock.now() + REST_FACTOR * (clock.now() - startedAt);
      problems.raise('messages_not_saved', error);
    }
    this.scheduleCheck();
  }

  stop(): void {
    this.cancelCheck?.();
    this.parts.problems.clear('messages_not_saved');
  }

  write(changes: Changes): void {
    const { clock, savedClock } = this.parts;
    if (this.retryAt === null) {
      if (savedClock.isWrong) changes.set(CLOCK_KEY, savedClock.record());
      if (!this.tryToWrite(changes)) this.rewrite();
    } else if (clock.now() >= this.retryAt) {
      this.rewrite();
    }
    // Removing takes no room, so it often still works, and keeps a restart from repeating what has ended.
    if (this.retryAt !== null) this.tryToWrite([...changes].filter(([, record]) => record === null));
    this.scheduleCheck();
  }

  /** The cause of a failure is left to `rewrite` to report, if it lasts. */
  private tryToWrite(changes: Iterable<Change>): boolean {
    try {
      this.parts.file.write(changes);
      return true;
    } catch {
      return false;
    }
  }

  private* allRecords(): Generator<Change> {
    const records = this.parts.changes.all();
    yield [CLOCK_KEY, this.parts.savedClock.record()];
    yield [CONFIGURATION_KEY, this.parts.configuration()];
    yield* this.loadRecord();
    yield* this.parts.kept.all();
    yield* records;
  }

  private loadRecord(): Change[] {
    const count = this.parts.triggerLoad();
    return count < NOTABLE_LOAD ? [] : [[LOAD_KEY, { count, at: this.parts.clock.now() }]];
  }

  /** A timer runs only while saving fails, or while there is a deadline that a jump of the wall clock would spoil. */
  private scheduleCheck(): void {
    if (this.cancelCheck || (this.retryAt === null && !this.parts.changes.sawDeadline)) return;
    this.cancelCheck = this.parts.clock.after(CHECK_MS, () => {
      this.cancelCheck = null;
      this.check();
    });
  }

  private check(): void {
    const { changes, savedClock } = this.parts;
    changes.sawDeadline = changes.hasDeadlines;
    const isClockDue = savedClock.isWrong || (changes.sawDeadline && savedClock.isOld);
    if (this.retryAt !== null) this.rewrite();
    else if (isClockDue) this.write(new Map([[CLOCK_KEY, savedClock.record()]]));
    else this.scheduleCheck();
  }
}
