import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import { isAlwaysSaved, toSaved } from '../../queue/saved';
import type { Change } from '../database/database';
import type { RecordSource } from './records';

/** What `persist` keeps. A turn belongs to a Flow that a restart ends, and a device's own command to a caller. */
export function needsPersist({ kind }: Message): boolean {
  return kind === 'message' || kind === 'card_command';
}

/** A record for each message of a persistent queue, and for those that are always saved. It is made when it is written. */
export class MessageRecords implements RecordSource {
  private readonly persistent = new WeakSet<Queue>();
  private changed: Message[] = [];

  constructor(private readonly queues: () => Queue[]) {}

  get hasChanges(): boolean {
    return this.changed.length > 0;
  }

  /** Call it for a message before `setPersistent` turns its queue off, or one that has just ended keeps its record. */
  follow(message: Message): void {
    if (this.isSaved(message) && this.changed.at(-1) !== message) this.changed.push(message);
  }

  setPersistent(queue: Queue, isPersistent: boolean): void {
    if (isPersistent === this.persistent.has(queue)) return;
    if (isPersistent) this.persistent.add(queue);
    else this.persistent.delete(queue);
    for (const message of queue.messages()) if (needsPersist(message)) this.changed.push(message);
  }

  * changes(): Generator<Change> {
    for (const message of this.changed) yield this.recordOf(message);
  }

  forgetChanges(): void {
    this.changed = [];
  }

  * all(): Generator<Change> {
    for (const queue of this.queues()) {
      for (const message of queue.messages()) if (this.isSaved(message)) yield this.recordOf(message);
    }
  }

  isSaved(message: Message): boolean {
    return needsPersist(message) ? this.persistent.has(message.queue) : isAlwaysSaved(message);
  }

  /** It names its queue, so that it can be recovered without any other record. */
  private recordOf(message: Message): Change {
    const saved = this.isSaved(message) ? toSaved(message) : null;
    return [`message:${message.id}`, saved && { queue: message.queue.name, ...saved }];
  }
}
