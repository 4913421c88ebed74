import type { Active } from './active';
import { toMs } from './clock';
import type { MessageKind } from './kinds';
import type { Lane } from './lane';
import type { MessageOptions } from './message-options';
import type { Queue } from './queue';
import { NOT_SCHEDULED, type Sleeper } from './scheduler';

/** Each field costs 8 of the 300 bytes that a waiting message may take. What few messages need goes in `options`. */
export class Message implements Sleeper {
  attempts = 0;
  /** How many texts were appended into this one, its own included. */
  count = 1;

  /** Lower goes first among equally urgent messages. */
  position = 0;
  /** Null once it no longer waits. */
  lane: Lane | null = null;
  previous: Message | null = null;
  next: Message | null = null;
  /** Set while it is processing. */
  active: Active | null = null;

  wakeAt = 0;
  wakeOrder = 0;
  heapIndex = NOT_SCHEDULED;

  // What its id is made of, unless it has one from before a restart.
  generation = 0;
  slot = 0;
  restoredId: string | null = null;

  constructor(
    readonly queue: Queue,
    public text: string,
    public options: MessageOptions,
    public placedAt: number,
  ) {}

  get id(): string {
    return this.active?.id ?? this.restoredId ?? this.queue.context.ids.format(this);
  }

  get kind(): MessageKind {
    return this.options.task?.kind ?? 'message';
  }

  get dueAt(): number {
    return this.placedAt + toMs(this.options.delay);
  }

  /** What it counts for under the app's limit on text. */
  get characters(): number {
    return this.text.length + this.options.key.length;
  }

  get isWaiting(): boolean {
    return this.lane !== null;
  }

  get isDelayed(): boolean {
    return this.lane?.name === 'delayed' || this.lane?.name === 'postponed';
  }

  get isReleased(): boolean {
    return this.lane?.name === 'released';
  }

  goesBefore(other: Message): boolean {
    return this.options.urgent === other.options.urgent ? this.position < other.position : this.options.urgent;
  }

  wake(): void {
    this.queue.review(this);
  }
}
