import type { Clock } from '../queue/clock';

/** One moment on both clocks. The times in all other records are on the monotonic one. */
export interface ClockRecord {
  monotonic: number;
  wall: number;
}

const JUMP_MS = 1000;
/** How long a wall clock that is behind at the start gets to catch up, before it is believed. */
const DOUBT_MS = 3_600_000;
/** How much waiting a start with the wall clock behind may forget. */
const REFRESH_MS = 600_000;

/** Ties the engine's clock, which starts anew with the app, to the wall clock, which jumps. A jump changes one record. */
export class SavedClock {
  private offset: number;
  private recordedAt = -Infinity;
  private doubt: { behindMs: number; until: number } | null = null;

  constructor(private readonly clock: Clock) {
    this.offset = Date.now() - clock.now();
  }

  /** Whether the last record no longer tells the wall time. */
  get isWrong(): boolean {
    const now = this.clock.now();
    return Math.abs(Date.now() - now - this.offset) > JUMP_MS || now >= (this.doubt?.until ?? Infinity);
  }

  get isOld(): boolean {
    return this.clock.now() >= this.recordedAt + REFRESH_MS;
  }

  record(): ClockRecord {
    if (this.isWrong) this.doubt = null;
    const [monotonic, wall] = [this.clock.now(), Date.now()];
    this.offset = wall - monotonic;
    this.recordedAt = monotonic;
    return { monotonic, wall: wall + (this.doubt?.behindMs ?? 0) };
  }

  /**
   * What to add to a time of the previous run. `latest` is the last of those times that is known to have passed:
   * whatever the wall clock says, it is not earlier than that now.
   */
  resume(saved: ClockRecord | undefined, latest: number): number {
    const now = this.clock.now();
    if (!saved) return now - latest;
    const byWallClock = saved.monotonic + Date.now() - saved.wall;
    const reached = Math.max(byWallClock, saved.monotonic, latest);
    if (reached > byWallClock) this.doubt = { behindMs: reached - byWallClock, until: now + DOUBT_MS };
    return now - reached;
  }
}
