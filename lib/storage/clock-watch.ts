import type { Clock } from '../queue/clock';
import { SingleRecord } from './records/single-record';
import { SavedClock } from './saved-clock';

const CHECK_MS = 30_000;
/** A clock is usually set right soon after the start, and the end of the hold must not come before the correction. */
const EARLY_CHECK_MS = 1000;
const EARLY_MS = 120_000;

export interface ClockWatchParts {
  clock: Clock;
  /** How much time a start with the wall clock behind may forget. Null when nothing that is saved has a deadline. */
  tolerance(): number | null;
  /** The outage was this much longer than it seemed at the start. */
  onCorrection(ms: number): void;
  onChange(): void;
}

/** Keeps the clock record true. A timer runs only while there is a deadline that a jump of the wall clock would spoil. */
export class ClockWatch {
  readonly saved: SavedClock;
  readonly record = new SingleRecord('clock', () => this.saved.record(), () => this.saved.isWrong);
  private readonly earlyUntil: number;
  private reviewAt = Infinity;
  private isWatching = false;

  constructor(private readonly parts: ClockWatchParts) {
    this.saved = new SavedClock(parts.clock);
    this.earlyUntil = parts.clock.now() + EARLY_MS;
  }

  watchAfterRestart(): void {
    if (this.parts.tolerance() !== null) this.watch();
  }

  /** Something with a deadline has been saved. */
  watch(): void {
    if (this.isWatching) return;
    this.isWatching = true;
    this.reviewAt = this.parts.clock.now() + CHECK_MS;
    this.schedule();
  }

  private schedule(): void {
    const { clock } = this.parts;
    clock.after(clock.now() < this.earlyUntil ? EARLY_CHECK_MS : CHECK_MS, () => this.check());
  }

  private check(): void {
    const correction = this.saved.takeCorrection();
    if (correction !== 0) this.parts.onCorrection(correction);
    const now = this.parts.clock.now();
    this.record.hasChanges = this.saved.isWrong;
    if (now >= this.reviewAt) {
      const tolerance = this.parts.tolerance();
      this.isWatching = tolerance !== null;
      this.record.hasChanges ||= now >= this.saved.recordedAt + (tolerance ?? Infinity);
      // A timer can fire a little early.
      this.reviewAt = now + CHECK_MS - EARLY_CHECK_MS;
    }
    if (this.isWatching) this.schedule();
    if (this.record.hasChanges) this.parts.onChange();
  }
}
