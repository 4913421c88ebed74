export interface RateLimit {
  perSecond: number;
  perMinute: number;
  /** Unknown on Homey: whether the different trigger cards of one Advanced Flow are counted apart. Default: they add up. */
  perCard?: boolean;
}

/** Homey's protection against a Flow that is triggered too often. */
export class RateCounter {
  private readonly times = new Map<string, number[]>();

  constructor(private readonly limit: RateLimit = { perSecond: 10, perMinute: 100 }) {}

  /** Counts a trigger, and gives whether that is still within the limit. */
  count(card: string): boolean {
    const { perSecond, perMinute, perCard } = this.limit;
    const key = perCard ? card : '';
    const times = this.times.get(key) ?? [];
    const now = performance.now();
    this.times.set(key, times);
    times.push(now);
    while (now - (times[0] ?? now) >= 60_000) times.shift();
    return times.length <= perMinute && now - (times.at(-1 - perSecond) ?? -Infinity) >= 1000;
  }

  reset(): void {
    this.times.clear();
  }
}
