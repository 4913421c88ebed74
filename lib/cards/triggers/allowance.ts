import type { Clock } from '../../queue/clock';
import { type Limit, MINUTE_MS, SECOND_MS, type Shares } from './shares';

/** The budget for one trigger. Whoever fires that trigger later than this was spent moves `at` along. */
export interface Use {
  readonly name: string;
  at: number;
}

/** When one more fits within the limit. */
function opening(uses: readonly Use[], { count, ms }: Limit): number {
  return count < 1 ? Infinity : (uses.at(-count)?.at ?? -Infinity) + ms;
}

/**
 * What one trigger card has fired in the last minute, and so when it may fire again.
 * It goes by name, because a queue that empties between its messages is a new queue each time.
 */
export class Allowance {
  /** When a queue that is not light last had its turn. */
  heavyAt = -Infinity;

  private readonly all: Use[] = [];
  private readonly common: Use[] = [];
  private readonly reserve: Use[] = [];
  private readonly byName = new Map<string, Use[]>();
  /** Keeps a flood that was slowed down at an even pace. Without it, it would burst again each minute. */
  private evenAt = -Infinity;

  constructor(private readonly clock: Clock, private readonly shares: () => Shares) {}

  get lastMinute(): number {
    this.forgetOld();
    return this.all.length;
  }

  get lastSecond(): number {
    return this.inLastSecond(this.all);
  }

  /** In the last minute. */
  countOf(name: string): number {
    return this.usesOf(name).length;
  }

  /** The more a name has had, the more it leaves free, up to `spare`. So there is always room for a doorbell. */
  opensAt(name: string, isLight: boolean): number {
    const { perSecond, spare, laggingSecond, reserve } = this.shares();
    const own = this.usesOf(name);
    const leftOfSecond = isLight ? Math.min(this.inLastSecond(own), spare) : spare;
    const ofReserve = isLight ? reserve - Math.min(own.length, spare) : 0;
    return Math.max(
      opening(this.all, { count: perSecond - leftOfSecond, ms: SECOND_MS }),
      opening(this.all, laggingSecond),
      Math.min(this.commonOpensAt(), opening(this.reserve, { count: ofReserve, ms: MINUTE_MS })),
    );
  }

  /** Only once `opensAt` has come. */
  spend(name: string, isLight: boolean): Use {
    const now = this.clock.now();
    if (!isLight) this.heavyAt = now;
    if (this.commonOpensAt() > now) return this.add(this.reserve, { name, at: now });

    const use = this.add(this.common, { name, at: now });
    const { evenMs } = this.shares();
    const isFlooded = this.commonOpensAt() > now || now < this.evenAt + evenMs;
    if (isFlooded) this.evenAt = now + evenMs;
    return use;
  }

  /** Counts triggers from before a restart, which Homey has not forgotten. */
  assume(count: number, at: number): void {
    const inCommon = this.shares().common[0]?.count ?? 0;
    for (let index = 0; index < count; index++) this.add(index < inCommon ? this.common : this.reserve, { name: '*', at });
  }

  /** After a change of the budget. */
  forgetPace(): void {
    this.evenAt = -Infinity;
  }

  private commonOpensAt(): number {
    return this.shares().common.reduce((at, limit) => Math.max(at, opening(this.common, limit)), this.evenAt);
  }

  private add(share: Use[], use: Use): Use {
    const own = this.byName.get(use.name) ?? [];
    this.byName.set(use.name, own);
    for (const uses of [this.all, share, own]) uses.push(use);
    return use;
  }

  private usesOf(name: string): readonly Use[] {
    this.forgetOld();
    return this.byName.get(name) ?? [];
  }

  private inLastSecond(uses: readonly Use[]): number {
    const now = this.clock.now();
    return uses.length - 1 - uses.findLastIndex(({ at }) => at + SECOND_MS <= now);
  }

  private forgetOld(): void {
    const now = this.clock.now();
    for (let oldest = this.all[0]; oldest && oldest.at + MINUTE_MS <= now; oldest = this.all[0]) {
      const own = this.byName.get(oldest.name) ?? [];
      for (const uses of [this.all, this.common, this.reserve, own]) {
        if (uses[0] === oldest) uses.shift();
      }
      if (own.length === 0) this.byName.delete(oldest.name);
    }
  }
}
