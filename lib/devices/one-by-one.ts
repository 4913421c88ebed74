/** Keeps the commands to one device from overlapping. Each must have a time limit of its own. */
export class OneByOne {
  /** Settles when all work so far has. */
  private last: Promise<unknown> | null = null;

  get isIdle(): boolean {
    return this.last === null;
  }

  after(work: () => Promise<void>): Promise<void> {
    return this.track(this.last ? this.last.then(work) : work());
  }

  /** Waits for nothing, though later work waits for it. */
  now(work: () => Promise<void>): Promise<void> {
    return this.track(work());
  }

  private track(work: Promise<void>): Promise<void> {
    const all = Promise.allSettled([this.last, work]).then(() => {
      if (this.last === all) this.last = null;
    });
    this.last = all;
    return work;
  }
}
