import type Homey from 'homey';
import type { Clock } from '../queue/clock';

const DAY_MS = 24 * 60 * 60 * 1000;
/** For each text. Subjects can come from tags, so there is no other end to them. */
const MOST_A_DAY = 50;
const LONGEST_TAG = 200;

/** The timeline makes `**` bold, so a user's stars become look-alikes. */
function asPlainText(value: unknown): string {
  const characters = [...String(value).replace(/[\s\p{Cc}]+/gu, ' ').trim().replaceAll('*', '∗')];
  return characters.slice(0, LONGEST_TAG).join('') + (characters.length > LONGEST_TAG ? '…' : '');
}

/** Writes to Homey's timeline: once a day for one cause. */
export class Notices {
  /** By locale key, and then by subject. */
  private readonly toldAt = new Map<string, Map<string, number>>();

  constructor(private readonly homey: Homey.App['homey'], private readonly clock: Clock) {}

  /** The cause is the text under `key` together with its `subject`, such as a folded queue name or a device's id. */
  tell(key: string, subject: string, tags: Readonly<Record<string, string | number>> = {}): void {
    const now = this.clock.now();
    const told = new Map([...this.toldAt.get(key) ?? []].filter(([, at]) => now - at < DAY_MS));
    if (told.has(subject) || told.size >= MOST_A_DAY) return;
    this.toldAt.set(key, told.set(subject, now));

    const plain = Object.fromEntries(Object.entries(tags).map(([tag, value]) => [tag, asPlainText(value)]));
    this.homey.notifications
      .createNotification({ excerpt: this.homey.__(key, plain) })
      .catch((error) => this.homey.error('Could not write to the timeline:', error));
  }
}
