import { readCount } from '../input/numbers';
import { type Fields, readObject } from '../input/objects';
import type { HomeyInstance, Problems } from './problems';
import { Salvage } from './salvage';
import type { SavedSection } from './saved-section';

const KEY = 'flow_queues';
/** Version 2 only adds settings, so it reads version 1 as it is. An earlier release would call those damaged. */
const VERSION = 2;
const RETRY_MS = 60_000;

/** A configuration, unchecked. Of two copies, the one with the higher revision is the newer. */
export interface Revision {
  revision: number;
  configuration: unknown;
}

export function readRevision({ revision, configuration }: Fields): Revision {
  return { revision: readCount(revision ?? 0, 'revision', 0), configuration };
}

/** The one value that the app keeps in Homey's settings. Homey rewrites all of them for each write, so writes are few. */
export class SettingsDocument {
  latest: Revision = { revision: 0, configuration: undefined };
  writes = 0;
  private sections = new Map<string, unknown>();
  private unreadable: readonly unknown[] = [];
  private isNewer = false;
  private retryTimer: NodeJS.Timeout | undefined;

  constructor(private readonly homey: HomeyInstance, private readonly problems: Problems) {
    const stored: unknown = homey.settings.get(KEY);
    if (stored === null || stored === undefined) return;
    const salvage = new Salvage();
    salvage.attempt(stored, () => this.read(readObject(stored, 'settings'), salvage));
    this.keepUnreadable(salvage);
  }

  section(name: string): SavedSection {
    return {
      read: () => structuredClone(this.sections.get(name)),
      write: (value) => {
        const json = JSON.stringify(value);
        if (json === JSON.stringify(this.sections.get(name))) return;
        this.sections.set(name, json && JSON.parse(json));
        this.write();
      },
    };
  }

  /** A revision follows the wall clock where it can, so that the number of a write that was lost is not used again. */
  revise(configuration: unknown): void {
    this.adopt({ revision: Math.max(this.latest.revision + 1, Date.now()), configuration });
  }

  adopt(revision: Revision): void {
    this.latest = revision;
    this.write();
  }

  /** What was rejected stays in the document, where it can still be looked up. */
  keepUnreadable({ rejected }: Salvage): void {
    if (rejected.length === 0) return;
    this.unreadable = [...this.unreadable, ...rejected];
    // Without the entries: a section may hold a secret.
    this.problems.tell('settings_damaged', `${rejected.length} kept under "unreadable"`);
    this.write();
  }

  private read(stored: Fields, salvage: Salvage): void {
    this.isNewer = readCount(stored.version, 'version', 1) > VERSION;
    if (this.isNewer) {
      this.problems.raise('settings_newer');
      return;
    }
    const { revision, configuration } = stored;
    this.latest = salvage.attempt({ revision }, () => readRevision(stored)) ?? { revision: 0, configuration };
    this.sections = new Map(Object.entries(salvage.fields('sections', stored.sections)));
    this.unreadable = salvage.list('unreadable', stored.unreadable);
  }

  private write(): void {
    if (this.isNewer) return;
    if (this.retryTimer) this.homey.clearTimeout(this.retryTimer);
    const sections = Object.fromEntries(this.sections);
    try {
      this.homey.settings.set(KEY, { version: VERSION, ...this.latest, sections, unreadable: this.unreadable });
      this.writes++;
      this.problems.clear('settings_not_saved');
    } catch (error) {
      this.problems.raise('settings_not_saved', error);
      this.retryTimer = this.homey.setTimeout(() => this.write(), RETRY_MS);
    }
  }
}
