import Homey from 'homey';
import { readYesNo } from '../input/choices';
import type { App } from '../homey/app';
import type { Notices } from '../homey/notices';
import type { Queue } from '../queue/queue';
import type { QueueManager } from '../queue/queue-manager';
import { DataFolder } from './database/data-folder';
import type { Records } from './records/kept-records';
import { MessageStore } from './message-store';
import { onDemand } from './on-demand';
import type { OwedTrigger, RestartTriggers } from './owed-trigger';
import { Problems } from './problems';
import type { CutShort } from './restore';
import { Salvage } from './salvage';
import { SavedConfiguration } from './saved-configuration';
import type { SavedSection } from './saved-section';
import { SettingsDocument } from './settings-document';

/** What outlives a restart: the configuration in Homey's settings, and all else in SQLite. */
export class Storage {
  /** What this start found emptied. It is only there for the callbacks of `onRestored`. */
  cutShort: readonly CutShort[] = [];

  private readonly queues: QueueManager;
  private readonly notices: Notices;
  private readonly folder = new DataFolder(Homey.env?.DATA_DIR ?? '/userdata');
  private readonly problems: Problems;
  private readonly document: SettingsDocument;
  private readonly configuration: SavedConfiguration;
  private readonly messages: MessageStore;
  private readonly afterRestore: Array<() => void> = [];

  constructor({ homey, queues, notices }: Pick<App, 'homey' | 'queues' | 'notices'>) {
    this.queues = queues;
    this.notices = notices;
    this.problems = new Problems(homey, notices);
    this.document = new SettingsDocument(homey, this.problems);
    this.configuration = new SavedConfiguration(queues);
    const { folder, configuration, document, problems } = this;
    this.messages = new MessageStore({ folder, queues, configuration, document, problems });
    homey.on('unload', () => this.messages.saveLoad());
  }

  /** What keeps something from being saved now, in the user's language. */
  get problem(): string | null {
    return this.problems.text;
  }

  /** The transactions and the writes to Homey's settings since the app started. */
  get writes(): { database: number; settings: number } {
    return { database: this.messages.saver.writes, settings: this.document.writes };
  }

  get persistGates(): boolean {
    return this.configuration.persistGates;
  }

  setPersistGates(value: unknown): void {
    const persist = readYesNo(value, 'persist');
    if (persist && !this.persistGates) this.messages.saver.checkPossible();
    this.configuration.persistGates = persist;
    if (this.saveConfiguration()) this.messages.reconsider();
  }

  /** A small JSON value that another part of the app keeps with the settings. */
  section(name: string): SavedSection {
    return this.document.section(name);
  }

  /** Not to be changed before `restore`. */
  records(kind: string): Records {
    return this.messages.kept.ofKind(kind);
  }

  /** Throws, in the user's language, if the latest change is not on disk. */
  checkSaved(): void {
    this.messages.saver.checkSaved();
  }

  /** The trigger waits to be fired. Where a restart must not lose it, it is saved until `settle`. */
  owe(queue: Queue, trigger: OwedTrigger): void {
    this.messages.owe(queue, trigger);
  }

  settle(trigger: OwedTrigger): void {
    this.messages.settle(trigger);
  }

  /** Tries saving in the data folder. It holds no name, text or path. */
  diagnostics(): Record<string, string | number | boolean | null> {
    const { database, settings } = this.writes;
    const probe = onDemand.probe().probe(this.folder);
    return { ...probe, has_database: this.messages.saver.hasDatabase, database_writes: database, settings_writes: settings };
  }

  /** The callback runs inside the change that brings the messages back, once they are there. */
  onRestored(callback: () => void): void {
    this.afterRestore.push(callback);
  }

  /** Brings back what was saved, and saves every change from then on. */
  restore(triggers: RestartTriggers): void {
    const { queues, document, configuration, messages } = this;
    const snapshot = messages.saver.read();
    // Either can miss a write, so the database holds a copy of the configuration, and the newer of the two counts.
    const copy = snapshot?.configuration;
    const isOutdated = copy !== undefined && copy.revision < document.latest.revision;
    if (copy && copy.revision > document.latest.revision) document.adopt(copy);

    // One change, so that what it sets off, such as an expiry, is saved like any other before a Flow hears of it.
    queues.batch(() => {
      const salvage = new Salvage();
      configuration.restore(document.latest.configuration, salvage);
      if (snapshot) this.cutShort = messages.restore(snapshot, triggers, { isOutdated });
      document.keepUnreadable(salvage);
      this.saveConfiguration();
      messages.start(triggers);
      this.followChanges();
      for (const callback of this.afterRestore) callback();
    });
    this.tellWhatWasLost();
    this.cutShort = [];
  }

  private tellWhatWasLost(): void {
    const queues = this.cutShort.toSorted((a, b) => b.lost - a.lost).map(({ queue, lost }) => `${queue} (${lost})`).join(', ');
    if (queues !== '') this.notices.tell('storage.cut_short', '', { queues });
  }

  private followChanges(): void {
    const { queues, configuration, messages } = this;
    // Not before the restore: a saved `persist` stays on, even where it cannot work today.
    queues.config.checkPersistence = () => messages.saver.checkPossible();
    queues.record((events) => {
      const withConfiguration = configuration.follow(events) && this.saveConfiguration();
      messages.follow(events, { withConfiguration });
    });
  }

  /** Tells whether it had changed. */
  private saveConfiguration(): boolean {
    const captured = this.configuration.capture();
    const hasChanged = JSON.stringify(captured) !== JSON.stringify(this.document.latest.configuration);
    if (hasChanged) this.document.revise(captured);
    return hasChanged;
  }
}
