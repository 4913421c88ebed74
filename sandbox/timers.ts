// Taken now, so that it is still the real one under a fake clock.
const { setImmediate } = globalThis;

type Callback = (...args: unknown[]) => void;

const STUCK_AFTER_SECONDS = 30;

/** Connections whose bytes count as taking no time. */
export const settleWaitsFor = new Set<{ isQuiet(): boolean }>();

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
const isQuiet = (): boolean => [...settleWaitsFor].every((traffic) => traffic.isQuiet());

async function untilQuiet(): Promise<void> {
  const start = process.uptime();
  while (!isQuiet()) {
    if (process.uptime() - start > STUCK_AFTER_SECONDS) throw new Error("A reply of Homey's Web API is neither read nor dropped");
    await nextTurn();
  }
}

/** Resolves once everything has happened that needs no time, and no I/O other than that of Homey's Web API. */
export async function settle(): Promise<void> {
  await nextTurn();
  if (settleWaitsFor.size > 0) await untilQuiet();
}

/** Timers that can be counted, and ended all at once. */
export class Timers {
  private readonly running = new Map<NodeJS.Timeout, { dueAt: number; cancel: typeof clearTimeout }>();
  private ended = false;

  get count(): number {
    return this.running.size;
  }

  /** The milliseconds until the next timeout. Intervals, which never run out, do not count. */
  get nextDueIn(): number {
    return [...this.running.values()].reduce((first, { dueAt }) => Math.min(first, dueAt), Infinity) - performance.now();
  }

  readonly setTimeout = (callback: Callback, ms = 0, ...args: unknown[]): NodeJS.Timeout => {
    const timer: NodeJS.Timeout = setTimeout(() => {
      this.running.delete(timer);
      callback(...args);
    }, ms);
    const refresh = timer.refresh.bind(timer);
    timer.refresh = () => this.track(refresh(), ms, clearTimeout);
    return this.track(timer, ms, clearTimeout);
  };

  readonly setInterval = (callback: Callback, ms = 0, ...args: unknown[]): NodeJS.Timeout => {
    return this.track(setInterval(callback, ms, ...args), Infinity, clearInterval);
  };

  readonly clear = (timer?: NodeJS.Timeout | null): void => {
    const entry = timer && this.running.get(timer);
    if (!entry) return;
    entry.cancel(timer);
    this.running.delete(timer);
    // A cleared timer stays cleared. A WeakSet of them would grow between collections, and look like a leak.
    timer.refresh = () => timer;
  };

  sleep(seconds: number): Promise<void> {
    return new Promise((resolve) => this.setTimeout(() => resolve(), seconds * 1000));
  }

  /** Ends the running timers, and any that are set later. */
  end(): void {
    this.ended = true;
    [...this.running.keys()].forEach(this.clear);
  }

  private track(timer: NodeJS.Timeout, dueIn: number, cancel: typeof clearTimeout): NodeJS.Timeout {
    this.running.set(timer, { dueAt: performance.now() + dueIn, cancel });
    if (this.ended) this.clear(timer);
    return timer;
  }
}
