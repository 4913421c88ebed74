import type { Message } from './message';

/**
 * Gives out ids, and finds messages by them. An id is the prefix, how often the message's slot in an array has been used,
 * and that slot. So a message needs neither the text of its id nor an entry in a hash table.
 */
export class Ids {
  private readonly slots: Array<Message | null> = [];
  private readonly uses: number[] = [];
  private readonly freeSlots: number[] = [];
  /** Messages from an earlier run keep the id that they had. */
  private readonly restored = new Map<string, Message>();

  constructor(private readonly prefix: string) {}

  add(message: Message): void {
    if (message.restoredId !== null) {
      this.restored.set(message.restoredId, message);
      return;
    }
    message.slot = this.freeSlots.pop() ?? this.slots.length;
    message.serial = (this.uses[message.slot] ?? 0) + 1;
    this.uses[message.slot] = message.serial;
    this.slots[message.slot] = message;
  }

  remove(message: Message): void {
    if (this.slots[message.slot] !== message) {
      this.restored.delete(message.id);
      return;
    }
    this.slots[message.slot] = null;
    this.freeSlots.push(message.slot);
  }

  format({ serial, slot }: Message): string {
    return `${this.prefix}${serial}-${slot}`;
  }

  /** A message that has not ended. */
  find(id: string): Message | undefined {
    const message = this.slots[Number(id.slice(id.lastIndexOf('-') + 1))];
    return message?.id === id ? message : this.restored.get(id);
  }
}
