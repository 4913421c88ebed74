import { minutesOf, type Range } from '../input/quiet-hours';
import type { Calendar } from './clock';

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

/** A stretch of wall time that is quiet, or not, throughout. */
interface Spell {
  zone: string;
  from: number;
  until: number;
  isQuiet: boolean;
}

function withinDay(ms: number): number {
  return ((ms % DAY_MS) + DAY_MS) % DAY_MS;
}

/** The hours of each day in which one queue is quiet. They go by the clock on the wall, whatever that does. */
export class QuietHours {
  private readonly range: Range;
  private spell: Spell | null = null;

  constructor(readonly text: string, private readonly calendar: Calendar) {
    this.range = minutesOf(text);
  }

  /** Whether it is quiet now, and the milliseconds until that changes. */
  look(): { isQuiet: boolean; changesIn: number } {
    const [now, zone] = [this.calendar.now(), this.calendar.zone()];
    if (this.spell?.zone !== zone || now < this.spell.from || now >= this.spell.until) {
      this.spell = { zone, from: now, until: this.nextChange(now), isQuiet: this.isQuietAt(now) };
    }
    return { isQuiet: this.spell.isQuiet, changesIn: this.spell.until - now };
  }

  private isQuietAt(time: number): boolean {
    const { from, to } = this.range;
    return this.msSince(from, time) < withinDay((to - from) * MINUTE_MS);
  }

  /** How long ago, by the local clock, it last was this minute of the day. */
  private msSince(minute: number, time: number): number {
    return withinDay(time + this.calendar.offsetAt(time) - minute * MINUTE_MS);
  }

  private nextChange(time: number): number {
    const isQuiet = this.isQuietAt(time);
    const edge = time + DAY_MS - this.msSince(isQuiet ? this.range.to : this.range.from, time);
    // The clocks may be changed before the edge comes, and then either pass it or are another distance from it.
    const next = this.clockChangeBetween(time, edge) ?? edge;
    return this.isQuietAt(next) === isQuiet ? this.nextChange(next) : next;
  }

  private clockChangeBetween(from: number, to: number): number | null {
    const offset = this.calendar.offsetAt(from);
    if (this.calendar.offsetAt(to) === offset) return null;
    let [before, after] = [from, to];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (this.calendar.offsetAt(middle) === offset) before = middle;
      else after = middle;
    }
    return after;
  }
}
