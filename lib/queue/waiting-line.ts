import type { HeldBy } from './holds';
import { Lane, type LaneName } from './lane';
import type { Message } from './message';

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
    commands: new Lane('commands'),
    delayed: new Lane('delayed'),
  };

  // A key has more than one message when appending has filled the first.
  private readonly byKey = new Map<string, readonly Message[]>();
  private nextPosition = 0;

  /** Oldest first. */
  withKey(foldedKey: string): readonly Message[] {
    return this.byKey.get(foldedKey) ?? NONE;
  }

  /** The first message that may start. A pause lets released messages through, and one by pattern also device commands. */
  nextToStart(pausedBy: HeldBy): Message | null {
    const { released, commands } = this.lanes;
    if (pausedBy === 'name') return released.first;
    return earlier(released.first, pausedBy === 'pattern' ? commands.first : this.firstUnreleased(true));
  }

  firstUnreleased(withCommands: boolean): Message | null {
    const { urgent, ordinary, commands } = this.lanes;
    return urgent.first ?? earlier(ordinary.first, withCommands ? commands.first : null);
  }

  /** The message that makes room in a full queue. */
  oldestOrdinary(): Message | null {
    let message = this.lanes.ordinary.first ?? this.lanes.delayed.first;
    while (message?.options.urgent) message = message.next;
    return message;
  }

  /** In the order of starting, with the delayed ones last. The line may not change meanwhile. */
  * [Symbol.iterator](): Generator<Message> {
    const { delayed, ...inLine } = this.lanes;
    const fronts = Object.values(inLine).map((lane) => lane.first);
    for (let message = fronts.reduce(earlier); message; message = fronts.reduce(earlier)) {
      fronts[fronts.indexOf(message)] = message.next;
      yield message;
    }
    for (let message = delayed.first; message; message = message.next) yield message;
  }

  list(withCommands: boolean): Message[] {
    return [...this].filter((message) => withCommands || message.kind !== 'command');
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

  /** Puts a saved message back at its own position. */
  restore(message: Message, lane: 'released' | 'delayed' | null): void {
    this.nextPosition = Math.max(this.nextPosition, message.position + 1);
    if (lane === 'delayed') this.lanes.delayed.append(message);
    else (lane ? this.lanes[lane] : this.laneFor(message)).insertInOrder(message);
    this.index(message);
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

  private laneFor(message: Message): Lane {
    if (message.kind === 'command') return this.lanes.commands;
    return message.options.urgent ? this.lanes.urgent : this.lanes.ordinary;
  }
}
