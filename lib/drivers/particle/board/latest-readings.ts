import type { Scalar } from '../protocol/loose-json';
import type { Reading } from '../protocol/report';

/** Keeps a board that makes up names from filling the memory. */
const MAX_NAMES = 500;

/** Tells a board's new readings from old ones. Events repeat and overtake each other, and with a webhook each comes twice. */
export class LatestReadings {
  /** A burst of reports can share one millisecond, hence the list. */
  private readonly latest = new Map<string, { publishedAt: number; values: Scalar[] }>();

  isNew({ instance, name, value }: Reading, publishedAt: number): boolean {
    if (Number.isNaN(publishedAt)) return true;
    const key = `${instance} ${name}`;
    const latest = this.latest.get(key) ?? { publishedAt, values: [] };
    const values = publishedAt === latest.publishedAt ? latest.values : [];
    if (publishedAt < latest.publishedAt || values.includes(value)) return false;
    if (this.latest.size >= MAX_NAMES) this.latest.clear();
    this.latest.set(key, { publishedAt, values: [...values, value] });
    return true;
  }
}
