/** Keeps the commands to one device from overlapping. */
export class OneByOne {
  /** Settles when all work so far has. */
  private last: Promise<unknown> | null = null;

  /** `limit` says how long to wait for work that has no time limit of its own. */
  constructor(private readonly limit = (work: Promise<void>): Promise<void> => work) {}

  after(work: () => Promise<void>): Promise<void> {
    if (!this.last) return this.now(work);
    // In an array, or the promise of its start would wait for its end.
    const started = this.last.then(() => [work()] as const);
    this.track(started.then(([ended]) => this.limit(ended)));
    return started.then(([ended]) => ended);
  }

  /** Waits for nothing, though later work waits for it. */
  now(work: () => Promise<void>): Promise<void> {
    const ended = work();
    this.track(this.limit(ended));
    return ended;
  }

  private track(work: Promise<void>): void {
    const all = Promise.allSettled([this.last, work]).then(() => {
      if (this.last === all) this.last = null;
    });
    this.last = all;
  }
}
