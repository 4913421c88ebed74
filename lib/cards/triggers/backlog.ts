import { DEFAULT_LIMITS } from '../../queue/limits';
import { FACTORY_SETTINGS } from '../../queue/settings';
import type { Line } from './line';
import { isState, type Trigger } from './trigger';

/** In characters. Each trigger counts for this much beside its text, which also bounds their number. */
const TRIGGER_SIZE = 500;
/** Shared with the text in the queues. Clearing one frees its text, so a full default queue always fits, and a little more. */
const CAPACITY = DEFAULT_LIMITS.characters + (FACTORY_SETTINGS.limit + 200) * TRIGGER_SIZE;
/** A pump may depend on a busy or an idle, so those are never dropped. Past this many, queues are slowed down instead. */
const MOST_STATES = 2000;

/** Keeps the triggers that wait in all lines within a bound on memory. */
export class Backlog {
  length = 0;
  /** Triggers that a Flow listened to, and for which there was no room. */
  dropped = 0;

  private states = 0;
  // Of the other triggers.
  private size = 0;
  private readonly sizes = new Map<Line, number>();

  constructor(private readonly inQueues: { readonly characters: number }) {}

  get isFullOfStates(): boolean {
    return this.states >= MOST_STATES;
  }

  /** Counts a trigger into its line, or out of it. */
  count(line: Line, trigger: Trigger, sign: 1 | -1): void {
    this.length += sign;
    if (isState(trigger)) {
      this.states += sign;
      return;
    }
    const change = sign * (TRIGGER_SIZE + String(trigger.tags.message).length);
    const ofLine = (this.sizes.get(line) ?? 0) + change;
    this.size += change;
    if (ofLine > 0) this.sizes.set(line, ofLine);
    else this.sizes.delete(line);
  }

  /** The line that takes the most room loses its newest. */
  trim(): void {
    while (this.size > 0 && this.size + this.inQueues.characters > CAPACITY) {
      const line = this.largestLine();
      const newest = line?.triggers.findLast((trigger) => !isState(trigger));
      if (!line || !newest) return;
      line.remove(newest);
      this.dropped++;
    }
  }

  private largestLine(): Line | undefined {
    let largest: Line | undefined;
    let most = 0;
    this.sizes.forEach((size, line) => {
      if (size <= most) return;
      largest = line;
      most = size;
    });
    return largest;
  }
}
