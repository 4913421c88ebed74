import { Lane, type LaneName } from './lane';
import type { Message } from './message';
import type { Pauses } from './pauses';

const NONE: readonly Message[] = [];

function earlier(a: Message | null, b: Message | null): Message | null {
  return a && (!b || a.goesBefore(b)) ? a : b;
}

/**
 * The waiting messages of one queue. They stand in a lane for each way of being treated,
 * so that every question about the line is answered by the fronts of the lanes.
 */
export class WaitingLine {
  size = 0;

  private readonly lanes: Record<LaneName, Lane> = {
    released: new Lane('released'),
    urgent: new Lane('urgent'),
    ordinary: new Lane('ordinary'),
    command: new Lane('command'),
    card_command: new Lane('card_command'),
    run: new Lane('run'),
    delayed: new Lane('delayed'),
    postponed: new Lane('postponed'),
  };

  /** The lanes of the messages that are due and not released. */
  private readonly due = [this.lanes.urgent, this.lanes.ordinary, this.lanes.command, this.lanes.card_command, this.lanes.run];

  // A key has more than one message when appending has filled the first.
  private readonly byKey = new Map<string, readonly Message[]>();
  private nextPosition = 0;

  /** Oldest first. */
  withKey(foldedKey: string): readonly Message[] {
    return this.byKey.get(foldedKey) ?? NONE;
  }

  /** A command that waits for a retry, out of the way of the others. */
  get firstPostponed(): Message | null {
    return this.lanes.postponed.first;
  }

  /** The first message that may start. */
  nextToStart(pauses: Pauses): Message | null {
    let next = this.lanes.released.first;
    for (const { first } of this.due) if (first && !pauses.holding(first)) next = earlier(next, first);
    return next;
  }

  /** `wanted` must say the same of all messages that are equally urgent and of one kind. */
  firstUnreleased(wanted?: (message: Message) => boolean): Message | null {
    let found: Message | null = null;
    for (const { first } of this.due) if (first && (!wanted || wanted(first))) found = earlier(found, first);
    return found;
  }

  released(): Message[] {
    const messages: Message[] = [];
    for (let message = this.lanes.released.first; message; message = message.next) messages.push(message);
    return messages;
  }

  /** The message that makes room in a full queue. */
  oldestOrdinary(): Message | null {
    let message = this.lanes.ordinary.first ?? this.lanes.delayed.first;
    while (message?.options.urgent) message = message.next;
    return message;
  }

  /** In the order of starting, with the delayed ones last. The line may not change meanwhile. */
  * [Symbol.iterator](): Generator<Message> {
    const { released, postponed, delayed } = this.lanes;
    const fronts = [released, ...this.due].map((lane) => lane.first);
    for (let message = fronts.reduce(earlier); message; message = fronts.reduce(earlier)) {
      fronts[fronts.indexOf(message)] = message.next;
      yield message;
    }
    for (const lane of [postponed, delayed]) {
      for (let message = lane.first; message; message = message.next) yield message;
    }
  }

  add(message: Message): void {
    message.position = this.nextPosition++;
    (message.options.delay > 0 ? this.lanes.delayed : this.laneFor(message)).append(message);
    this.index(message);
  }

  /** Gives the message the place of `old`, which the caller then removes. */
  addInPlaceOf(old: Message, message: Message): void {
    message.position = old.position;
    old.lane?.insertAfter(old, message);
    this.index(message);
  }

  /** Puts a message back at its own position. */
  restore(message: Message, lane: 'released' | 'delayed' | null): void {
    this.keepPlaceOf(message);
    if (lane === 'delayed') this.lanes[message.attempts > 0 ? 'postponed' : 'delayed'].append(message);
    else (lane ? this.lanes[lane] : this.laneFor(message)).insertInOrder(message);
    this.index(message);
  }

  /** Arrivals come behind it, should it return to the line. */
  keepPlaceOf({ position }: Message): void {
    this.nextPosition = Math.max(this.nextPosition, position + 1);
  }

  endDelay(message: Message): void {
    message.lane?.remove(message);
    message.position = this.nextPosition++;
    this.laneFor(message).append(message);
  }

  release(message: Message): void {
    message.lane?.remove(message);
    this.lanes.released.insertInOrder(message);
  }

  /** Moves it to where it belongs when it is not released, at its own position. */
  putInOrder(message: Message): void {
    message.lane?.remove(message);
    this.laneFor(message).insertInOrder(message);
  }

  remove(message: Message): void {
    message.lane?.remove(message);
    this.size--;
    const { foldedKey } = message.options;
    if (foldedKey === '') return;
    const others = this.withKey(foldedKey).filter((other) => other !== message);
    // The copy drops the spare capacity that `filter` leaves.
    if (others.length > 0) this.byKey.set(foldedKey, others.slice());
    else this.byKey.delete(foldedKey);
  }

  private index(message: Message): void {
    this.size++;
    const { foldedKey } = message.options;
    if (foldedKey !== '') this.byKey.set(foldedKey, this.withKey(foldedKey).concat(message));
  }

  private laneFor({ options: { task, urgent } }: Message): Lane {
    if (task && task.kind !== 'turn') return this.lanes[task.kind];
    return urgent ? this.lanes.urgent : this.lanes.ordinary;
  }
}
