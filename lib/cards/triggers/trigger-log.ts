import type { Clock } from '../../queue/clock';
import type { Budget } from './budget';

// One millisecond more, so that the budget also holds if Homey counts both ends of a window.
const SECOND_MS = 1001;
const MINUTE_MS = 60_001;
/** A queue with fewer triggers than this in the last minute is quiet. */
const BUSY_FROM = 5;

/** Of 8 a second and 90 a minute, 2 and 10 are kept back for quiet queues. */
function shareOfBusyQueues({ per_second: perSecond, per_minute: perMinute }: Budget): Budget {
  return { per_second: perSecond - Math.floor(perSecond / 4), per_minute: perMinute - Math.floor(perMinute / 9) };
}

/**
 * The last minute of one trigger card, by folded queue name. It goes by name, because a queue
 * that empties between its messages is a new queue each time.
 */
export class TriggerLog {
  private readonly fired: Array<{ queue: string; at: number }> = [];
  /** Triggers that are promised but not yet fired. They count as if they were fired just now. */
  private readonly reserved: string[] = [];
  private readonly perQueue = new Map<string, number>();
  private ofBusyQueues = 0;

  constructor(private readonly clock: Clock) {}

  usage(): { lastSecond: number; lastMinute: number } {
    return { lastSecond: this.lastSecond().length, lastMinute: this.lastMinute() };
  }

  lastMinute(): number {
    this.forgetOld();
    return this.fired.length + this.reserved.length;
  }

  isQuiet(queue: string): boolean {
    return (this.perQueue.get(queue) ?? 0) < BUSY_FROM;
  }

  hasRoom(queue: string, budget: Budget): boolean {
    const lastSecond = this.lastSecond();
    if (this.lastMinute() >= budget.per_minute || lastSecond.length >= budget.per_second) return false;
    if (this.isQuiet(queue)) return true;
    const share = shareOfBusyQueues(budget);
    return this.ofBusyQueues < share.per_minute && lastSecond.filter((name) => !this.isQuiet(name)).length < share.per_second;
  }

  /** The next moment at which a trigger leaves the last second or minute. */
  nextOpeningAt(): number {
    this.forgetOld();
    const oldestOfSecond = this.fired[this.secondStart()]?.at ?? Infinity;
    return Math.min(oldestOfSecond + SECOND_MS, (this.fired[0]?.at ?? Infinity) + MINUTE_MS);
  }

  /** Counts triggers from before a restart, which Homey has not forgotten. They pass for one busy queue. */
  assume(count: number, at: number): void {
    this.fired.unshift(...Array.from({ length: count }, () => ({ queue: '*', at })));
    this.count('*', count);
  }

  reserve(queue: string): void {
    this.reserved.push(queue);
    this.count(queue, +1);
  }

  spend(queue: string): void {
    this.reserved.splice(this.reserved.indexOf(queue), 1);
    this.fired.push({ queue, at: this.clock.now() });
  }

  refund(queue: string): void {
    this.reserved.splice(this.reserved.indexOf(queue), 1);
    this.count(queue, -1);
  }

  private lastSecond(): string[] {
    return [...this.fired.slice(this.secondStart()).map(({ queue }) => queue), ...this.reserved];
  }

  private secondStart(): number {
    const now = this.clock.now();
    return this.fired.findLastIndex(({ at }) => at + SECOND_MS <= now) + 1;
  }

  private forgetOld(): void {
    const now = this.clock.now();
    for (let oldest = this.fired[0]; oldest && oldest.at + MINUTE_MS <= now; oldest = this.fired[0]) {
      this.fired.shift();
      this.count(oldest.queue, -1);
    }
  }

  private count(queue: string, change: number): void {
    const before = this.perQueue.get(queue) ?? 0;
    const after = before + change;
    this.ofBusyQueues += (after >= BUSY_FROM ? after : 0) - (before >= BUSY_FROM ? before : 0);
    if (after > 0) this.perQueue.set(queue, after);
    else this.perQueue.delete(queue);
  }
}
