import { type Budget, REPORTED_LIMIT } from './budget';

/** Homey may see a trigger this much after it was fired, and the next one at once. */
export const HOMEY_LAG_MS = 200;
// One millisecond more, because the clock rounds down and Homey may count both ends of a window.
export const SECOND_MS = 1001;
export const MINUTE_MS = 60_001 + HOMEY_LAG_MS;

/** Keeps the work per trigger small under a budget of thousands. */
const MOST_STEPS = 50;

/** At most `count` triggers in any `ms`. */
export interface Limit {
  count: number;
  ms: number;
}

/** How a budget is divided. The figures are those of the default budget. */
export interface Shares {
  /** 8. */
  perSecond: number;
  /** 2 of those, which a queue leaves free for others. */
  spare: number;
  /** 10 in 1.2 s, which is what a lagging Homey may count as one second. */
  laggingSecond: Limit;
  /** 18 a minute, for light queues only. */
  reserve: number;
  /** The other 72, for everyone: 30 at once, and then one more for each 1.4 s, so that they last the whole minute. */
  common: Limit[];
  /** 0.84 s, the pace at which the common share never runs out. */
  evenMs: number;
}

export function sharesOf({ per_second: perSecond, per_minute: perMinute }: Readonly<Budget>): Shares {
  const reserve = Math.floor(perMinute / 5);
  const total = perMinute - reserve;
  const steps = total - Math.ceil(perMinute / 3) + 1;
  const common: Limit[] = [];
  for (let step = steps; step > 0; step -= Math.ceil(steps / MOST_STEPS)) {
    common.push({ count: total - steps + step, ms: Math.ceil((MINUTE_MS * step) / steps) });
  }
  return {
    perSecond,
    spare: Math.floor(perSecond / 4),
    laggingSecond: { count: Math.max(perSecond, REPORTED_LIMIT.per_second), ms: SECOND_MS + HOMEY_LAG_MS },
    reserve,
    common,
    evenMs: Math.ceil(MINUTE_MS / total),
  };
}
