import { readYesNo } from '../queue/choices';
import type { QueueManager } from '../queue/queue-manager';
import { type HomeyInstance, Problems } from './problems';
import { SavedConfiguration } from './saved-configuration';
import type { SavedSection } from './saved-section';
import { SettingsDocument } from './settings-document';
import { Salvage } from './shapes';

/** What outlives a restart. */
export class Storage {
  private readonly problems: Problems;
  private readonly document: SettingsDocument;
  private readonly configuration: SavedConfiguration;

  constructor(homey: HomeyInstance, private readonly queues: QueueManager) {
    this.problems = new Problems(homey, () => queues.clock.now());
    this.document = new SettingsDocument(homey, this.problems);
    this.configuration = new SavedConfiguration(queues);
  }

  /** What keeps something from being saved now, in the user's language. */
  get problem(): string | null {
    return this.problems.text;
  }

  get persistGates(): boolean {
    return this.configuration.persistGates;
  }

  setPersistGates(value: unknown): void {
    this.configuration.persistGates = readYesNo(value, 'persist');
    this.saveConfiguration();
  }

  /** A small JSON value that another part of the app keeps with the settings. */
  section(name: string): SavedSection {
    return this.document.section(name);
  }

  /** Brings back what was saved, and saves every change from then on. */
  restore(): void {
    const salvage = new Salvage();
    this.queues.batch(() => this.configuration.restore(this.document.latest.configuration, salvage));
    this.document.keepUnreadable(salvage);
    this.saveConfiguration();
    this.queues.record((events) => {
      if (this.configuration.follow(events)) this.saveConfiguration();
    });
  }

  private saveConfiguration(): void {
    const captured = this.configuration.capture();
    if (JSON.stringify(captured) !== JSON.stringify(this.document.latest.configuration)) this.document.revise(captured);
  }
}
