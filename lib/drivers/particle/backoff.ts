/** Waits, in seconds, that double up to a limit. */
export class Backoff {
  private waits = 0;

  constructor(private readonly first: number, private readonly longest: number) {}

  next(): number {
    return Math.min(this.first * 2 ** this.waits++, this.longest);
  }

  reset(): void {
    this.waits = 0;
  }
}
