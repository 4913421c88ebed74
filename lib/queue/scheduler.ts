import type { Clock } from './clock';

/** Something that can be woken. The fields belong to the scheduler; they live here to save an object per message. */
export interface Sleeper {
  wakeAt: number;
  wakeOrder: number;
  heapIndex: number;
  wake(): void;
}

export const NOT_SCHEDULED = -1;

// Node fires a longer timeout at once, and 30 days is longer.
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

function wakesBefore(a: Sleeper, b: Sleeper): boolean {
  return a.wakeAt < b.wakeAt || (a.wakeAt === b.wakeAt && a.wakeOrder < b.wakeOrder);
}

/** All deadlines of the engine, in a binary heap behind one timer. Equal deadlines wake in the order they were set. */
export class Scheduler {
  private readonly heap: Sleeper[] = [];
  private nextOrder = 0;
  private timerAt = Infinity;
  private cancelTimer: (() => void) | null = null;

  constructor(private readonly clock: Clock, private readonly onTimer: () => void) {}

  /** Replaces the sleeper's deadline. Infinity means never. */
  set(sleeper: Sleeper, at: number): void {
    if (at === Infinity) {
      this.cancel(sleeper);
      return;
    }
    const isScheduled = sleeper.heapIndex !== NOT_SCHEDULED;
    if (isScheduled && sleeper.wakeAt === at) return;
    sleeper.wakeAt = at;
    sleeper.wakeOrder = this.nextOrder++;
    this.sift(sleeper, isScheduled ? sleeper.heapIndex : this.heap.length);
  }

  cancel(sleeper: Sleeper): void {
    const index = sleeper.heapIndex;
    if (index === NOT_SCHEDULED) return;
    sleeper.heapIndex = NOT_SCHEDULED;
    const last = this.heap.pop();
    if (last && last !== sleeper) this.sift(last, index);
  }

  wakeDue(now: number): void {
    for (let first = this.heap[0]; first && first.wakeAt <= now; first = this.heap[0]) {
      this.cancel(first);
      first.wake();
    }
  }

  /** Leaves a timer that is never late, and none if nothing sleeps. An early one stays: that is cheaper than moving it. */
  syncTimer(): void {
    const first = this.heap[0];
    if (first && this.timerAt <= first.wakeAt) return;
    this.cancelTimer?.();
    this.cancelTimer = first ? this.startTimer(first.wakeAt) : null;
    this.timerAt = first?.wakeAt ?? Infinity;
  }

  private startTimer(at: number): () => void {
    const delay = Math.min(Math.max(Math.ceil(at - this.clock.now()), 0), LONGEST_TIMEOUT_MS);
    return this.clock.after(delay, () => {
      this.cancelTimer = null;
      this.timerAt = Infinity;
      this.onTimer();
    });
  }

  /** Puts the sleeper where it belongs, starting from a free slot. */
  private sift(sleeper: Sleeper, freeIndex: number): void {
    let index = freeIndex;
    for (;;) {
      const neighbour = this.parentToPass(sleeper, index) ?? this.childToPass(sleeper, index);
      if (!neighbour) break;
      const vacated = neighbour.heapIndex;
      this.put(neighbour, index);
      index = vacated;
    }
    this.put(sleeper, index);
  }

  private parentToPass(sleeper: Sleeper, index: number): Sleeper | null {
    const parent = index > 0 ? this.heap[(index - 1) >> 1] : undefined;
    return parent && wakesBefore(sleeper, parent) ? parent : null;
  }

  private childToPass(sleeper: Sleeper, index: number): Sleeper | null {
    const left = this.heap[2 * index + 1];
    const right = this.heap[2 * index + 2];
    const child = left && right && wakesBefore(right, left) ? right : left;
    return child && wakesBefore(child, sleeper) ? child : null;
  }

  private put(sleeper: Sleeper, index: number): void {
    this.heap[index] = sleeper;
    sleeper.heapIndex = index;
  }
}
