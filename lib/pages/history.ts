import type { EndedEvent, Ending } from '../queue/events';
import type { MessageKind } from '../queue/kinds';
import type { Message } from '../queue/message';
import type { MessageOptions } from '../queue/message-options';
import { preview } from './preview';

export const MAX_ENTRIES = 200;
/** For the whole texts of messages that can be placed again. Past it, the oldest keep only their preview. */
const MAX_KEPT_CHARACTERS = 500_000;

export interface Original {
  readonly text: string;
  readonly options: MessageOptions;
}

/** Holds no Message, which would keep its queue in memory. */
interface Facts {
  readonly id: string;
  readonly queue: string;
  readonly foldedName: string;
  readonly kind: MessageKind;
  readonly message: string;
  readonly source: string;
  readonly subject: string;
  readonly attempts: number;
  readonly outcome: Ending['outcome'];
  readonly reason: NonNullable<Ending['reason']> | null;
  /** What a device answered. */
  readonly error: string | null;
  readonly endedAt: number;
}

export interface Entry extends Facts {
  /** Of a message that failed, was removed or went unheard, until it is placed again. */
  original: Original | null;
  placedAgain: boolean;
  /** The queue that took it over. */
  movedTo: string | null;
  /** No Flow got it, whatever its outcome says. */
  unheard: boolean;
}

function charactersOf({ text, options }: Original): number {
  return text.length + options.key.length + options.source.length + options.subject.length;
}

/** The latest ended messages, in a ring. */
export class History {
  private ring: Entry[] = [];
  private next = 0;
  private keptCharacters = 0;

  constructor(private readonly explain: (error: unknown) => string) {}

  add({ message, ending }: EndedEvent, now: number): void {
    const { id, queue, kind, text, attempts, options } = message;
    const entry = this.push({
      id,
      queue: queue.name,
      foldedName: queue.foldedName,
      kind,
      message: preview(text),
      source: preview(options.source),
      subject: preview(options.subject),
      attempts,
      outcome: ending.outcome,
      reason: ending.reason ?? null,
      error: ending.outcome === 'failed' && ending.error !== undefined ? preview(this.explain(ending.error)) : null,
      endedAt: now,
    });
    // A replaced message would in turn replace the newer one.
    if (ending.outcome !== 'handled' && ending.reason !== 'replaced') this.keepOriginal(entry, message);
  }

  push(facts: Facts): Entry {
    const entry = { ...facts, original: null, placedAgain: false, movedTo: null, unheard: false };
    this.dropOriginal(this.ring[this.next]);
    this.ring[this.next] = entry;
    this.next = (this.next + 1) % MAX_ENTRIES;
    return entry;
  }

  find(id: string): Entry | undefined {
    return this.ring.find((entry) => entry.id === id);
  }

  newestFirst(): Entry[] {
    return this.oldestFirst().reverse();
  }

  notePlacedAgain(entry: Entry): void {
    entry.placedAgain = true;
    this.dropOriginal(entry);
  }

  noteMoved(entry: Entry, to: string): void {
    entry.movedTo = to;
    this.dropOriginal(entry);
  }

  noteUnheard(entry: Entry, message: Message): void {
    entry.unheard = true;
    if (!entry.original && !entry.placedAgain && entry.movedTo === null) this.keepOriginal(entry, message);
  }

  clear(): void {
    this.ring = [];
    this.next = 0;
    this.keptCharacters = 0;
  }

  private oldestFirst(): Entry[] {
    return [...this.ring.slice(this.next), ...this.ring.slice(0, this.next)];
  }

  private keepOriginal(entry: Entry, { kind, text, options }: Message): void {
    if (kind !== 'message') return;
    entry.original = { text, options };
    this.keptCharacters += charactersOf(entry.original);
    if (this.keptCharacters <= MAX_KEPT_CHARACTERS) return;
    for (const older of this.oldestFirst()) {
      if (this.keptCharacters > MAX_KEPT_CHARACTERS) this.dropOriginal(older);
    }
  }

  private dropOriginal(entry: Entry | undefined): void {
    if (!entry?.original) return;
    this.keptCharacters -= charactersOf(entry.original);
    entry.original = null;
  }
}
