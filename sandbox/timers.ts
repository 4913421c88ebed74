// Taken now, so that it is still the real one under a fake clock.
const { setImmediate } = globalThis;

type Callback = (...args: unknown[]) => void;

/** Resolves once everything has happened that needs neither time nor I/O. */
export function settle(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Timers that can be counted, and ended all at once. */
export class Timers {
  private readonly running = new Set<NodeJS.Timeout>();
  private ended = false;

  get count(): number {
    return this.running.size;
  }

  readonly setTimeout = (callback: Callback, ms?: number, ...args: unknown[]): NodeJS.Timeout => {
    const timer: NodeJS.Timeout = setTimeout(() => {
      this.running.delete(timer);
      callback(...args);
    }, ms);
    const refresh = timer.refresh.bind(timer);
    timer.refresh = () => {
      if (!this.cleared.has(timer)) this.track(refresh());
      return timer;
    };
    return this.track(timer);
  };

  readonly setInterval = (callback: Callback, ms?: number, ...args: unknown[]): NodeJS.Timeout => {
    const timer = setInterval(callback, ms, ...args);
    this.intervals.add(timer);
    return this.track(timer);
  };

  readonly clear = (timer?: NodeJS.Timeout | null): void => {
    if (!timer || !this.running.delete(timer)) return;
    this.cleared.add(timer);
    (this.intervals.has(timer) ? clearInterval : clearTimeout)(timer);
  };

  private readonly cleared = new WeakSet<NodeJS.Timeout>();
  private readonly intervals = new WeakSet<NodeJS.Timeout>();

  sleep(seconds: number): Promise<void> {
    return new Promise((resolve) => this.setTimeout(() => resolve(), seconds * 1000));
  }

  /** Ends the running timers, and any that are set later. */
  end(): void {
    this.ended = true;
    this.running.forEach(this.clear);
  }

  private track(timer: NodeJS.Timeout): NodeJS.Timeout {
    this.running.add(timer);
    if (this.ended) this.clear(timer);
    return timer;
  }
}
