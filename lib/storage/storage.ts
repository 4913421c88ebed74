import Homey from 'homey';
import { readYesNo } from '../input/choices';
import type { App } from '../homey/app';
import type { Queue } from '../queue/queue';
import type { QueueManager } from '../queue/queue-manager';
import type { Records } from './records/kept-records';
import { MessageStore } from './message-store';
import type { OwedTrigger } from './owed-trigger';
import { Problems } from './problems';
import type { TriggerLoad } from './records/records';
import { Salvage } from './salvage';
import { SavedConfiguration } from './saved-configuration';
import type { SavedSection } from './saved-section';
import { SettingsDocument } from './settings-document';

/** What outlives a restart: the configuration in Homey's settings, and the messages of persistent queues in SQLite. */
export class Storage {
  private readonly queues: QueueManager;
  private readonly problems: Problems;
  private readonly document: SettingsDocument;
  private readonly configuration: SavedConfiguration;
  private readonly messages: MessageStore;
  private readonly afterRestore: Array<() => void> = [];
  private triggers: TriggerLoad | undefined;

  constructor({ homey, queues, notices }: Pick<App, 'homey' | 'queues' | 'notices'>) {
    this.queues = queues;
    this.problems = new Problems(homey, notices);
    this.document = new SettingsDocument(homey, this.problems);
    this.configuration = new SavedConfiguration(queues);
    const { configuration, document, problems } = this;
    const folder = Homey.env?.DATA_DIR ?? '/userdata';
    const triggerLoad = (): number => this.triggers?.load() ?? 0;
    this.messages = new MessageStore({ folder, queues, configuration, document, problems, triggerLoad });
  }

  /** What keeps something from being saved now, in the user's language. */
  get problem(): string | null {
    return this.problems.text;
  }

  get persistGates(): boolean {
    return this.configuration.persistGates;
  }

  setPersistGates(value: unknown): void {
    const persist = readYesNo(value, 'persist');
    if (persist && !this.persistGates) this.messages.check();
    this.configuration.persistGates = persist;
    if (this.saveConfiguration()) this.messages.rewrite();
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
    this.messages.checkSaved();
  }

  owe(queue: Queue, trigger: OwedTrigger): void {
    this.messages.owed.add(trigger);
  }

  settle(trigger: OwedTrigger): void {
    this.messages.owed.delete(trigger);
  }

  /** The callback runs inside the change that brings the messages back, once they are there. */
  onRestored(callback: () => void): void {
    this.afterRestore.push(callback);
  }

  /** Brings back what was saved, and saves every change from then on. */
  restore(triggers: TriggerLoad): void {
    this.triggers = triggers;
    const { queues, document, configuration, messages } = this;
    const snapshot = messages.read();
    // Either can miss a write, so the database holds a copy of the configuration, and the newer of the two counts.
    const copy = snapshot?.configuration;
    const isOutdated = copy !== undefined && copy.revision < document.latest.revision;
    if (copy && copy.revision > document.latest.revision) document.adopt(copy);

    // One change, so that what it sets off, such as an expiry, is saved like any other before a Flow hears of it.
    queues.batch(() => {
      const salvage = new Salvage();
      configuration.restore(document.latest.configuration, salvage);
      if (snapshot) messages.restore(snapshot, { isOutdated });
      if (snapshot?.load) triggers.assumeLoad(snapshot.load.count, snapshot.load.at);
      document.keepUnreadable(salvage);
      this.saveConfiguration();
      messages.rewrite();
      this.followChanges();
      for (const callback of this.afterRestore) callback();
    });
  }

  private followChanges(): void {
    const { queues, configuration, messages } = this;
    // Not before the restore: a saved `persist` stays on, even where it cannot work today.
    queues.config.checkPersistence = () => messages.check();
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
