import type { EndedEvent, Ending } from '../queue/events';
import type { MessageKind } from '../queue/kinds';
import type { MessageOptions } from '../queue/message-options';
import { preview } from './preview';

const MAX_ENTRIES = 200;
/** For the whole texts of failed messages. Past it, the oldest keep only their preview. */
const MAX_KEPT_CHARACTERS = 500_000;

export interface Original {
  readonly text: string;
  readonly options: MessageOptions;
}

/** Holds no Message, which would keep its queue in memory. */
export interface Entry {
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
  /** Of a failed message, until it is placed again. */
  original: Original | null;
  placedAgain: boolean;
}

function charactersOf({ text, options }: Original): number {
  return text.length + options.key.length + options.source.length + options.subject.length;
}

/** The latest ended messages, in a ring. */
export class History {
  private readonly ring: Entry[] = [];
  private next = 0;
  private keptCharacters = 0;

  constructor(private readonly explain: (error: unknown) => string) {}

  add({ message, ending }: EndedEvent, now: number): void {
    const { queue, kind, text, options } = message;
    const failed = ending.outcome === 'failed';
    const original = failed && kind === 'message' ? { text, options } : null;
    this.dropOriginal(this.ring[this.next]);
    this.ring[this.next] = {
      id: message.id,
      queue: queue.name,
      foldedName: queue.foldedName,
      kind,
      message: preview(text),
      source: preview(options.source),
      subject: preview(options.subject),
      attempts: message.attempts,
      outcome: ending.outcome,
      reason: ending.reason ?? null,
      error: failed && ending.error !== undefined ? preview(this.explain(ending.error)) : null,
      endedAt: now,
      original,
      placedAgain: false,
    };
    this.next = (this.next + 1) % MAX_ENTRIES;
    if (original) this.makeRoomFor(original);
  }

  newestFirst(): Entry[] {
    return this.oldestFirst().reverse();
  }

  notePlacedAgain(entry: Entry): void {
    entry.placedAgain = true;
    this.dropOriginal(entry);
  }

  private oldestFirst(): Entry[] {
    return [...this.ring.slice(this.next), ...this.ring.slice(0, this.next)];
  }

  private makeRoomFor(original: Original): void {
    this.keptCharacters += charactersOf(original);
    if (this.keptCharacters <= MAX_KEPT_CHARACTERS) return;
    for (const entry of this.oldestFirst()) {
      if (this.keptCharacters > MAX_KEPT_CHARACTERS) this.dropOriginal(entry);
    }
  }

  private dropOriginal(entry: Entry | undefined): void {
    if (!entry?.original) return;
    this.keptCharacters -= charactersOf(entry.original);
    entry.original = null;
  }
}
