import type { Clock } from '../../queue/clock';

/** One timer that is set to a moment. */
export class Alarm {
  private at = Infinity;
  private cancel = (): void => {};

  constructor(private readonly clock: Clock, private readonly ring: () => void) {}

  /** Infinity means never. */
  set(at: number): void {
    if (at === this.at) return;
    this.cancel();
    this.at = at;
    if (at === Infinity) return;
    this.cancel = this.clock.after(Math.max(Math.ceil(at - this.clock.now()), 0), () => {
      this.at = Infinity;
      this.ring();
    });
  }

  setNoLaterThan(at: number): void {
    this.set(Math.min(at, this.at));
  }
}
