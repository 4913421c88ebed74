import type { Message } from './message';

export type LaneName = 'released' | 'urgent' | 'ordinary' | 'command' | 'card_command' | 'run' | 'delayed' | 'postponed';

/** A list linked through the messages themselves, so that any of them can leave in constant time. */
export class Lane {
  first: Message | null = null;
  private last: Message | null = null;

  constructor(readonly name: LaneName) {}

  append(message: Message): void {
    this.insertAfter(this.last, message);
  }

  /** Searches from the back, where nearly every message belongs. */
  insertInOrder(message: Message): void {
    let previous = this.last;
    while (previous && message.goesBefore(previous)) previous = previous.previous;
    this.insertAfter(previous, message);
  }

  insertAfter(previous: Message | null, message: Message): void {
    const next = previous ? previous.next : this.first;
    message.lane = this;
    this.link(previous, message);
    this.link(message, next);
  }

  remove(message: Message): void {
    this.link(message.previous, message.next);
    message.lane = null;
    message.previous = null;
    message.next = null;
  }

  private link(previous: Message | null, next: Message | null): void {
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
  }
}
