import type { Clock } from '../queue/clock';

/** One moment on both clocks. The times in all other records are on the monotonic one. */
export interface ClockRecord {
  monotonic: number;
  wall: number;
}

const JUMP_MS = 1000;
/** How long a wall clock that is wrong at the start gets to be set right, before it is believed. */
const DOUBT_MS = 3_600_000;

/** How the previous process's time was carried into this one. */
interface Resumption {
  saved: ClockRecord;
  at: number;
  /** What was added to its times. */
  shift: number;
  /** The shift for an outage of no time at all. */
  highestShift: number;
}

/** Ties the engine's clock, which starts anew with the app, to the wall clock, which jumps. A jump changes one record. */
export class SavedClock {
  recordedAt = -Infinity;
  private offset: number;
  private resumption: Resumption | null = null;
  /** How far the wall clock is known to have been behind at the start, until it jumps. */
  private behindMs = 0;

  constructor(private readonly clock: Clock) {
    this.offset = Date.now() - clock.now();
  }

  /** Whether the last record no longer tells the wall time. */
  get isWrong(): boolean {
    return Math.abs(Date.now() - this.clock.now() - this.offset) > JUMP_MS || (this.behindMs > 0 && !this.isInDoubt);
  }

  private get isInDoubt(): boolean {
    return this.resumption !== null && this.clock.now() < this.resumption.at + DOUBT_MS;
  }

  record(): ClockRecord {
    if (this.isWrong) this.behindMs = 0;
    const [monotonic, wall] = [this.clock.now(), Date.now()];
    this.offset = wall - monotonic;
    this.recordedAt = monotonic;
    return { monotonic, wall: wall + this.behindMs };
  }

  /**
   * What to add to a time of the previous process. `latest` is the last of those times that is known to have passed:
   * whatever the wall clock says, it is not earlier than that now.
   */
  resume(saved: ClockRecord | undefined, latest: number): number {
    const at = this.clock.now();
    if (!saved) return Number.isFinite(latest) ? at - latest : 0;
    const highestShift = at - Math.max(saved.monotonic, latest);
    const shift = Math.min(this.shiftByWallClock(saved), highestShift);
    this.behindMs = this.shiftByWallClock(saved) - shift;
    this.resumption = { saved, at, shift, highestShift };
    return shift;
  }

  /** How much longer the outage was than it seemed, if the wall clock has been set right since the last call. Else 0. */
  takeCorrection(): number {
    const { resumption } = this;
    if (!resumption || !this.isInDoubt) return 0;
    const shift = this.shiftByWallClock(resumption.saved);
    const correction = resumption.shift - shift;
    if (shift > resumption.highestShift + JUMP_MS || Math.abs(correction) <= JUMP_MS) return 0;
    resumption.shift = shift;
    return correction;
  }

  private shiftByWallClock(saved: ClockRecord): number {
    return this.clock.now() - (saved.monotonic + Date.now() - saved.wall);
  }
}
