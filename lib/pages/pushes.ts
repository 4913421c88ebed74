import type { Clock } from '../queue/clock';

const LEAST_INTERVAL_MS = 500;
/** An open page or widget asks more often than this, also when it hears nothing. */
const WATCHED_MS = 60_000;

/** Tells open pages that something changed: at most twice a second, always after the last change, and not when none is open. */
export class Pushes {
  private watchedUntil = -Infinity;
  private pushedAt = -Infinity;
  private isPending = false;

  constructor(private readonly clock: Clock, private readonly send: () => void) {}

  noteWatcher(): void {
    this.watchedUntil = this.clock.now() + WATCHED_MS;
  }

  noteChange(now: number): void {
    if (this.isPending || now > this.watchedUntil) return;
    const wait = this.pushedAt + LEAST_INTERVAL_MS - now;
    if (wait <= 0) {
      this.push();
    } else {
      this.isPending = true;
      this.clock.after(Math.ceil(wait), () => this.push());
    }
  }

  private push(): void {
    this.isPending = false;
    this.pushedAt = this.clock.now();
    this.send();
  }
}
