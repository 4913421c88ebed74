import { type Counts, noCounts } from './counters';

const MINUTE_MS = 60_000;
const MINUTES = 60;

/** The counts of all queues, for each minute of the last hour. A slot is emptied when it is next used, so no timer runs. */
export class Traffic {
  private readonly slots: Array<{ minute: number; counts: Counts }> = [];

  at(now: number): Counts {
    const minute = Math.floor(now / MINUTE_MS);
    let slot = this.slots[minute % MINUTES];
    if (slot?.minute !== minute) {
      slot = { minute, counts: noCounts() };
      this.slots[minute % MINUTES] = slot;
    }
    return slot.counts;
  }

  /** Oldest first; the last number is the minute that is running. */
  lastHour(now: number, count: keyof Counts): number[] {
    const first = Math.floor(now / MINUTE_MS) - MINUTES + 1;
    return Array.from({ length: MINUTES }, (_, index) => {
      const slot = this.slots[(first + index) % MINUTES];
      return slot?.minute === first + index ? slot.counts[count] : 0;
    });
  }
}
