import type { App } from '../homey/app';
import { QueueError } from '../input/errors';
import { readTrimmed } from '../input/text';
import { loadSection, type SavedSection } from '../storage/saved-section';

const LONGEST_ID = 500;
/** They are saved with the settings, which must stay small. The oldest go first. */
const MOST_IDS = 1000;

function toIds(saved: unknown): Set<string> {
  return new Set(Array.isArray(saved) ? saved.filter((id) => typeof id === 'string') : []);
}

/** The ids of the findings that the user has dismissed, or has had a notice of. Both outlive a restart. */
export class Remembered {
  private readonly section: SavedSection;
  private readonly ids: Record<'dismissed' | 'told', Set<string>>;

  constructor({ homey, storage }: Pick<App, 'homey' | 'storage'>) {
    this.section = storage.section('check');
    this.ids = loadSection(homey, this.section, ({ dismissed, told }) => ({ dismissed: toIds(dismissed), told: toIds(told) }));
  }

  isDismissed(id: string): boolean {
    return this.ids.dismissed.has(id);
  }

  dismiss(typed: unknown): void {
    const id = readTrimmed(typed, 'finding');
    if (id.length > LONGEST_ID) throw new QueueError('too_long', { field: 'finding', max: LONGEST_ID });
    this.change('dismissed', [...this.ids.dismissed, id]);
  }

  restoreDismissed(): void {
    this.change('dismissed', []);
  }

  wasTold(id: string): boolean {
    return this.ids.told.has(id);
  }

  noteTold(ids: string[]): void {
    this.change('told', [...this.ids.told, ...ids]);
  }

  /** A mistake that was mended and is made again gets a new notice. */
  keepToldOf(ids: string[]): void {
    this.change('told', ids.filter((id) => this.wasTold(id)));
  }

  private change(list: 'dismissed' | 'told', ids: string[]): void {
    const changed = new Set(ids);
    if (changed.size === this.ids[list].size) return;
    this.ids[list] = changed;
    this.section.write({ dismissed: [...this.ids.dismissed].slice(-MOST_IDS), told: [...this.ids.told].slice(-MOST_IDS) });
  }
}
