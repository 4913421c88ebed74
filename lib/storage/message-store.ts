import type { QueueEvent } from '../queue/events';
import type { Queue } from '../queue/queue';
import type { QueueManager } from '../queue/queue-manager';
import { DataFolder } from './database/data-folder';
import type { Change } from './database/database';
import { DatabaseFile } from './database/database-file';
import { KeptRecords } from './records/kept-records';
import type { OwedTrigger } from './owed-trigger';
import type { Problem, Problems } from './problems';
import { RecordChanges } from './records/queue-records';
import { SavedClock } from './saved-clock';
import type { SavedConfiguration } from './saved-configuration';
import { Saver } from './saver';
import type { Revision, SettingsDocument } from './settings-document';
import { Snapshot } from './snapshot';
import { hasSqlite } from './database/sqlite';

export interface MessageStoreParts {
  folder: string;
  queues: QueueManager;
  configuration: SavedConfiguration;
  document: SettingsDocument;
  problems: Problems;
  triggerLoad(): number;
}

/** The messages of persistent queues. The database exists for as long as anything is persistent. */
export class MessageStore {
  readonly kept = new KeptRecords(this);
  readonly owed = new Set<OwedTrigger>();
  private readonly file: DatabaseFile;
  private readonly savedClock: SavedClock;
  private saver: Saver | null = null;
  /** Set when there is a database that must be left alone. */
  private untouchable: Problem | null = null;

  constructor(private readonly parts: MessageStoreParts) {
    this.file = new DatabaseFile(new DataFolder(parts.folder));
    this.savedClock = new SavedClock(parts.queues.clock);
  }

  private get obstacle(): Problem | null {
    return this.untouchable ?? (hasSqlite() ? null : 'no_sqlite');
  }

  /** Throws if messages cannot be saved before the next start. */
  check(): void {
    const { obstacle } = this;
    if (obstacle) throw new Error(this.parts.problems.explain(obstacle));
  }

  /** Throws if the latest change is not on disk. */
  checkSaved(): void {
    const { obstacle } = this;
    const { problems } = this.parts;
    if (obstacle || this.saver?.isFailing) throw new Error(problems.explainRefusal(obstacle ?? 'check_space'));
  }

  write(change: Change): void {
    if (this.saver) this.saver.write(new Map([change]));
    else this.rewrite();
  }

  read(): Snapshot | undefined {
    try {
      const contents = this.file.read();
      if (contents?.state === 'newer') this.leaveAlone('messages_newer');
      else if (contents?.state === 'damaged') this.reportDamage('SQLite cannot read all of it');
      return contents && new Snapshot(contents.rows);
    } catch (cause) {
      this.leaveAlone(hasSqlite() ? 'messages_not_read' : 'no_sqlite', cause);
      return undefined;
    }
  }

  /** A database that `isOutdated` missed the latest settings, so it may hold queues whose `persist` has been turned off. */
  restore(snapshot: Snapshot, { isOutdated }: { isOutdated: boolean }): void {
    const { queues } = this.parts;
    snapshot.restore(queues, this.savedClock, (name, isGate) => !isOutdated || this.isPersistent(queues.inspect(name), isGate));
    for (const record of snapshot.kept) this.kept.restore(record);
    const { rejected } = snapshot.salvage;
    if (rejected.length > 0) this.reportDamage(`${rejected.length} unreadable, the first: ${rejected[0]?.error}`);
  }

  /** Saves one change of the engine as one transaction. */
  follow(events: readonly QueueEvent[], { withConfiguration }: { withConfiguration: boolean }): void {
    if (withConfiguration && !(this.saver && this.isNeeded())) this.rewrite();
    else this.saver?.save(events, { withConfiguration });
  }

  /** Saves all that is persistent now, and removes all else. */
  rewrite(): void {
    if (!this.isNeeded()) {
      this.stop();
      return;
    }
    const { obstacle } = this;
    if (obstacle) this.parts.problems.raise(obstacle);
    else (this.saver ??= this.createSaver()).rewrite();
  }

  private stop(): void {
    this.saver?.stop();
    this.saver = null;
    if (this.untouchable) return;
    this.parts.problems.clear('no_sqlite');
    try {
      this.file.discard();
    } catch (error) {
      this.parts.problems.tell('messages_not_saved', error);
    }
  }

  private createSaver(): Saver {
    const { queues, document, problems, triggerLoad } = this.parts;
    const { file, savedClock } = this;
    const changes = new RecordChanges(queues, (queue) => this.isPersistent(queue));
    const configuration = (): Revision => document.latest;
    return new Saver({ clock: queues.clock, savedClock, file, changes, problems, configuration, triggerLoad, kept: this.kept });
  }

  private leaveAlone(problem: Problem, cause?: unknown): void {
    this.untouchable = problem;
    this.parts.problems.raise(problem, cause);
  }

  private reportDamage(cause: string): void {
    this.file.markDamaged();
    this.parts.problems.tell('messages_damaged', cause);
  }

  private isNeeded(): boolean {
    const { queues, configuration } = this.parts;
    if (!this.kept.isEmpty) return true;
    return configuration.persistGates || queues.config.defaults.persist || queues.list().some((queue) => queue.settings.persist);
  }

  private isPersistent({ config }: Queue, isGate = config.gate !== null): boolean {
    if (config.settings.persist) return true;
    return isGate && this.parts.configuration.persistGates && config.own.settings.persist !== false;
  }
}
