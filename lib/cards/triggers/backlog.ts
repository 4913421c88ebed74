import { DEFAULT_LIMITS } from '../../queue/limits';
import { FACTORY_SETTINGS } from '../../queue/settings';
import type { PacedTrigger } from './paced-trigger';
import type { Tags } from '../tags';

/** In characters. Each trigger counts for this much beside its text, which also bounds their number. */
const TRIGGER_SIZE = 500;
/** Shared with the text in the queues. Clearing one frees its text, so a full default queue always fits, and a little more. */
const CAPACITY = DEFAULT_LIMITS.characters + (FACTORY_SETTINGS.limit + 200) * TRIGGER_SIZE;

/** Triggers of one queue keep their order within a track. `queue_busy` and `queue_idle` share the track `state`. */
export type Track = 'handled' | 'failed' | 'dequeued' | 'stuck' | 'state';

interface Entry {
  trigger: PacedTrigger;
  tags: Tags;
  size: number;
}

interface Line {
  track: Track;
  foldedName: string;
  entries: Entry[];
  size: number;
}

function lineId(track: Track, foldedName: string): string {
  return `${track} ${foldedName}`;
}

/** How much a line can give up. The latest state of a queue is not part of that: a pump may depend on it. */
function surplus(line: Line): number {
  return line.track === 'state' ? line.size - TRIGGER_SIZE : line.size;
}

/** The triggers that wait for budget, other than `message_processing`. Delivery never waits for them. */
export class Backlog {
  length = 0;
  /** Triggers that a Flow listened to, and for which there was no room. */
  dropped = 0;

  private readonly lines = new Map<string, Line>();
  private size = 0;

  constructor(private readonly inQueues: { readonly characters: number }) {}

  add(track: Track, foldedName: string, trigger: PacedTrigger, tags: Tags): void {
    const id = lineId(track, foldedName);
    const existing = this.lines.get(id);
    const line = existing ?? { track, foldedName, entries: [], size: 0 };
    const entry = { trigger, tags, size: TRIGGER_SIZE + String(tags.message ?? '').length };
    this.lines.set(id, line);
    line.entries.push(entry);
    this.account(line, entry, +1);

    // A line that exists is already waiting for something.
    if (!existing) this.drain(track, foldedName);
    this.trim();
  }

  trim(): void {
    while (this.length > 0 && this.size + this.inQueues.characters > CAPACITY) this.dropOne();
  }

  drain(track: Track, foldedName: string): void {
    const line = this.lines.get(lineId(track, foldedName));
    for (let entry = line?.entries[0]; line && entry; entry = line.entries[0]) {
      const { trigger } = entry;
      // Waiting for the answer here keeps the order between the two cards of the state track.
      if (trigger.audience.hears(foldedName) === 'unknown') {
        trigger.audience.whenRead(() => this.drain(track, foldedName));
        return;
      }
      if (!trigger.admit(foldedName)) return;
      line.entries.shift();
      this.account(line, entry, -1);
      trigger.fire(foldedName, entry.tags);
    }
  }

  /** The queue that takes the most room pays. */
  private dropOne(): void {
    const line = [...this.lines.values()].reduce((largest, other) => (surplus(other) > surplus(largest) ? other : largest));
    const entry = line.track === 'state' ? line.entries.shift() : line.entries.pop();
    if (!entry) return;
    this.account(line, entry, -1);
    const { audience } = entry.trigger;
    audience.whenRead(() => {
      if (audience.includes(line.foldedName)) this.dropped++;
    });
  }

  private account(line: Line, entry: Entry, sign: number): void {
    this.length += sign;
    this.size += sign * entry.size;
    line.size += sign * entry.size;
    if (line.entries.length === 0) this.lines.delete(lineId(line.track, line.foldedName));
  }
}
