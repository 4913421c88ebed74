import type { QueueEvent } from '../queue/events';
import type { Queue } from '../queue/queue';
import type { QueueManager } from '../queue/queue-manager';
import { ClockWatch } from './clock-watch';
import type { DataFolder } from './database/data-folder';
import { onDemand } from './on-demand';
import type { OwedTrigger, RestartTriggers } from './owed-trigger';
import type { Problems } from './problems';
import { EngineRecords } from './records/engine-records';
import { KeptRecords } from './records/kept-records';
import { Notes } from './records/notes';
import { OwedRecords } from './records/owed-records';
import type { RecordSource } from './records/records';
import { SingleRecord } from './records/single-record';
import type { CutShort } from './restore';
import type { SavedConfiguration } from './saved-configuration';
import { Saver } from './saver';
import type { SettingsDocument } from './settings-document';
import type { Snapshot } from './snapshot';

/** Fewer triggers than this in a minute fit between the budget and Homey's limit. */
const NOTABLE_LOAD = 10;

export interface MessageStoreParts {
  folder: DataFolder;
  queues: QueueManager;
  configuration: SavedConfiguration;
  document: SettingsDocument;
  problems: Problems;
}

/** Decides what the database holds. That is created when the first thing has to be saved. */
export class MessageStore {
  readonly saver: Saver;
  readonly kept: KeptRecords;
  private readonly owed = new OwedRecords();
  private readonly load = new SingleRecord('load', () => this.loadRecord(), () => true);
  private readonly notes: Notes;
  private readonly engine: EngineRecords;
  private readonly clockWatch: ClockWatch;
  private readonly configurationCopy: SingleRecord;
  /** What the database is there for. The other records only go along. */
  private readonly contents: readonly RecordSource[];
  private triggers: RestartTriggers | undefined;

  constructor(private readonly parts: MessageStoreParts) {
    const { queues, document, problems, folder } = parts;
    const { clock } = queues;
    const onChange = (): void => this.saver.save();
    this.clockWatch = new ClockWatch({
      clock, onChange, tolerance: () => this.engine.tolerance(), onCorrection: (ms) => this.age(ms),
    });
    this.notes = new Notes({
      queues, onChange, listensToFailure: (name) => this.triggers?.listens('message_failed', name) ?? false,
    });
    this.engine = new EngineRecords({
      queues, notes: this.notes, isPersistent: (queue) => this.isPersistent(queue), onDeadline: () => this.clockWatch.watch(),
    });
    this.kept = new KeptRecords({ save: onChange, checkSaved: () => this.saver.checkSaved() });
    this.configurationCopy = new SingleRecord('configuration', () => document.latest);
    this.contents = [...this.engine.sources, this.owed, this.kept.records];
    const sources = [this.clockWatch.record, this.configurationCopy, this.load, ...this.contents];
    this.saver = new Saver({ clock, folder, problems, sources });
  }

  /** A database that `isOutdated` missed the latest settings, so it may hold queues whose `persist` has been turned off. */
  restore(snapshot: Snapshot, triggers: RestartTriggers, { isOutdated }: { isOutdated: boolean }): CutShort[] {
    const { queues } = this.parts;
    for (const record of snapshot.kept) this.kept.restore(record);
    const cutShort = onDemand.restore().restoreSnapshot(snapshot, {
      queues,
      triggers,
      owed: this.owed,
      shift: this.clockWatch.saved.resume(snapshot.clock, snapshot.latest),
      isPersistent: (name, isGate) => !isOutdated || this.isPersistent(queues.inspect(name), isGate),
    });
    const { rejected } = snapshot.salvage;
    if (rejected.length > 0) this.saver.reportDamage(`${rejected.length} unreadable, the first: ${rejected[0]?.error}`);
    return cutShort;
  }

  /** Saves all that there is now, on this process's clock, and removes all else. */
  start(triggers: RestartTriggers): void {
    this.triggers = triggers;
    this.engine.follow(this.allQueues());
    this.clockWatch.watchAfterRestart();
    if (this.isNeeded()) this.saver.rewrite();
    else this.saver.discard();
  }

  /** Saves one change of the engine as one transaction. */
  follow(events: readonly QueueEvent[], { withConfiguration }: { withConfiguration: boolean }): void {
    this.engine.follow(events);
    this.configurationCopy.hasChanges ||= withConfiguration;
    if (withConfiguration && !this.isNeeded()) this.saver.discard();
    else this.saver.save();
  }

  /** For a change of the configuration that the engine knows nothing of. */
  reconsider(): void {
    this.follow(this.allQueues(), { withConfiguration: true });
  }

  owe(queue: Queue, trigger: OwedTrigger): void {
    if (!this.isPersistent(queue) && !this.notes.covers(queue, trigger)) return;
    this.owed.add(trigger);
    this.saver.saveSoon();
  }

  settle(trigger: OwedTrigger): void {
    this.owed.remove(trigger);
    this.saver.saveSoon();
  }

  /** A burst that is too young for a note has written nothing, and Homey goes on counting it when only the app restarts. */
  saveLoad(): void {
    this.load.hasChanges = this.loadRecord() !== null;
    this.saver.save();
  }

  private age(ms: number): void {
    this.saver.rewriteNext();
    this.parts.queues.ageRestored(ms);
    this.saver.save();
  }

  private allQueues(): QueueEvent[] {
    return this.parts.queues.list().map((queue) => ({ type: 'configured', queue }));
  }

  private loadRecord(): object | null {
    const count = this.triggers?.load() ?? 0;
    return count < NOTABLE_LOAD ? null : { count, at: this.parts.queues.clock.now() };
  }

  private isNeeded(): boolean {
    const { queues, configuration } = this.parts;
    return configuration.persistGates
      || queues.config.defaults.persist
      || queues.list().some((queue) => queue.settings.persist)
      || this.contents.some((source) => !source.all()[Symbol.iterator]().next().done);
  }

  private isPersistent({ config }: Queue, isGate = config.gate !== null): boolean {
    if (config.settings.persist) return true;
    return isGate && this.parts.configuration.persistGates && config.own.settings.persist !== false;
  }
}
