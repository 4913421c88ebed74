import type { Timers } from '../timers';

const AIRTIME_MS = 5;
/** How long a sender keeps trying while others are on the air. */
const PATIENCE_MS = 25;

/** A channel that carries one frame at a time. Nodes that are given the same radio compete for it. */
export class Radio {
  lost = 0;
  private readonly waiting: Array<() => void> = [];

  /** With `collisions`, a frame is lost when it finds the air taken for too long. Without, it waits. */
  constructor(private readonly timers: Timers, readonly options: { collisions?: boolean } = {}) {}

  /** Returns whether the frame will arrive. */
  transmit(arrive: () => void): boolean {
    if (this.options.collisions && this.waiting.length * AIRTIME_MS > PATIENCE_MS) {
      this.lost += 1;
      return false;
    }
    if (this.waiting.push(arrive) === 1) this.carryFirst();
    return true;
  }

  private carryFirst(): void {
    this.timers.setTimeout(() => {
      const arrive = this.waiting.shift();
      if (this.waiting.length > 0) this.carryFirst();
      arrive?.();
    }, AIRTIME_MS);
  }
}
