import type { Message } from './message';

/**
 * Gives out ids, and finds messages by them. An id is the prefix, a generation, and the message's slot in an array.
 * So a message needs neither the text of its id nor an entry in a hash table.
 */
export class Ids {
  private readonly slots: Array<Message | null> = [];
  private readonly freeSlots: number[] = [];
  /** Messages from an earlier run keep the id that they had. */
  private readonly restored = new Map<string, Message>();
  /** A slot is used once in a generation. */
  private generation = 1;
  /** The start of the latest id that was asked for. Messages that came together share it. */
  private head = { generation: 0, text: '' };

  constructor(private readonly prefix: string) {}

  add(message: Message): void {
    if (message.restoredId !== null) {
      this.restored.set(message.restoredId, message);
      return;
    }
    message.slot = this.freeSlots.pop() ?? this.slots.length;
    message.generation = this.generation;
    this.slots[message.slot] = message;
  }

  remove(message: Message): void {
    if (this.slots[message.slot] !== message) {
      this.restored.delete(message.id);
      return;
    }
    this.slots[message.slot] = null;
    this.freeSlots.push(message.slot);
    if (message.generation === this.generation) this.generation++;
  }

  format({ generation, slot }: Message): string {
    if (this.head.generation !== generation) this.head = { generation, text: `${this.prefix}${generation}-` };
    return `${this.head.text}${slot}`;
  }

  /** A message that has not ended. */
  find(id: string): Message | undefined {
    const message = this.slots[Number(id.slice(id.lastIndexOf('-') + 1))];
    return message?.id === id ? message : this.restored.get(id);
  }
}
