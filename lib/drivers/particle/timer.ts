import type { Clock } from '../../queue/clock';

/** At most one pending call. */
export class Timer {
  private cancel: (() => void) | undefined;

  constructor(private readonly clock: Clock) {}

  get isSet(): boolean {
    return this.cancel !== undefined;
  }

  set(seconds: number, callback: () => void): void {
    this.clear();
    this.cancel = this.clock.after(seconds * 1000, () => {
      this.cancel = undefined;
      callback();
    });
  }

  clear(): void {
    this.cancel?.();
    this.cancel = undefined;
  }
}
