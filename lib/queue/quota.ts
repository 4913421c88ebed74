import { toMs } from './clock';
import type { Settings } from './settings';

/** The starts of one queue that count towards its quota. Without a quota it keeps none. */
export class Quota {
  /** Oldest first. */
  starts: number[] = [];
  /** Every start that was ever counted, so that each has a number of its own. */
  total = 0;

  /** When the next start fits. */
  opensAt({ quota, quota_period: period }: Settings): number {
    return quota === null ? -Infinity : (this.starts.at(-quota) ?? -Infinity) + toMs(period);
  }

  /** When no start counts any more. */
  lapsesAt({ quota, quota_period: period }: Settings): number {
    return quota === null ? -Infinity : (this.starts.at(-1) ?? -Infinity) + toMs(period);
  }

  count(now: number, { quota, quota_period: period }: Settings): void {
    if (quota === null) return;
    while ((this.starts[0] ?? Infinity) + toMs(period) <= now) this.starts.shift();
    this.starts.push(now);
    this.total++;
  }

  restore(starts: readonly number[]): void {
    this.starts = starts.toSorted((a, b) => a - b);
    this.total = starts.length;
  }
}
