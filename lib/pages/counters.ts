import type { QueueError } from '../input/errors';
import type { Queue } from '../queue/queue';

// For the queues that are gone. The engine limits how many others there are.
const MAX_GONE = 200;
const MAX_GONE_CHARACTERS = 40_000;

export type Counts = Record<'placed' | 'handled' | 'failed' | 'dequeued' | 'refused' | 'skipped' | 'unheard', number>;

export interface Tally {
  readonly name: string;
  readonly foldedName: string;
  readonly counts: Counts;
  activeAt: number;
  /** Whether the latest message that started was meant for a Flow. Turns, commands and what a gate releases need none. */
  neededFlow: boolean;
  refusal: (Pick<QueueError, 'code' | 'details'> & { at: number }) | null;
}

export function noCounts(): Counts {
  return { placed: 0, handled: 0, failed: 0, dequeued: 0, refused: 0, skipped: 0, unheard: 0 };
}

function charactersOf({ name, foldedName }: Tally): number {
  return name.length + foldedName.length;
}

/** What happened in each queue since the app started. A tally outlives its queue, which goes whenever it empties. */
export class Counters {
  private readonly existing = new Map<string, Tally>();
  /** In the order in which they went. */
  private readonly gone = new Map<string, Tally>();
  private goneCharacters = 0;

  find(foldedName: string): Tally | undefined {
    return this.existing.get(foldedName) ?? this.gone.get(foldedName);
  }

  /** The tallies of queues that no longer exist, latest first. */
  lately(): Tally[] {
    return [...this.gone.values()].reverse();
  }

  /** The tally of a queue in which something is happening. */
  touch(queue: Queue, now: number): Tally {
    const tally = this.existing.get(queue.foldedName) ?? this.open(queue);
    tally.activeAt = now;
    return tally;
  }

  retire({ foldedName }: Queue): void {
    const tally = this.existing.get(foldedName);
    if (!tally) return;
    this.existing.delete(foldedName);
    this.gone.set(foldedName, tally);
    this.goneCharacters += charactersOf(tally);
    while (this.gone.size > MAX_GONE || this.goneCharacters > MAX_GONE_CHARACTERS) {
      const [oldest = ''] = this.gone.keys();
      this.takeGone(oldest);
    }
  }

  forgetGone(): void {
    this.gone.clear();
    this.goneCharacters = 0;
  }

  private open({ name, foldedName }: Queue): Tally {
    const tally = this.takeGone(foldedName)
      ?? { name, foldedName, counts: noCounts(), activeAt: 0, neededFlow: false, refusal: null };
    this.existing.set(foldedName, tally);
    return tally;
  }

  private takeGone(foldedName: string): Tally | undefined {
    const tally = this.gone.get(foldedName);
    if (this.gone.delete(foldedName) && tally) this.goneCharacters -= charactersOf(tally);
    return tally;
  }
}
