import type { QueueEvent } from '../../queue/events';
import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import type { QueueManager } from '../../queue/queue-manager';
import type { Change } from '../database/database';
import { messageKey, messageRecord, messagesOf, queueKey, queueRecord } from './records';

export type Changes = Map<Change[0], Change[1]>;

/** Whether the time that passes while the app is down matters to it. */
function hasDeadline(message: Message): boolean {
  const { queue: { run, settings }, options } = message;
  if (message.isWaiting) return message.isDelayed || (options.expiry ?? settings.expiry) !== null;
  return run?.message === message && (options.seconds ?? run.retryAt) !== null;
}

/** Turns what happens in the engine into changes of records. */
export class RecordChanges {
  /** Set whenever a record with a deadline is made, and never cleared from here. */
  sawDeadline = false;
  /** The queues whose messages have records. */
  private saved = new WeakSet<Queue>();

  constructor(private readonly queues: QueueManager, private readonly isPersistent: (queue: Queue) => boolean) {}

  get hasDeadlines(): boolean {
    const now = this.queues.clock.now();
    const saved = this.queues.list().filter((queue) => this.saved.has(queue));
    return saved.some((queue) => now < queue.gapEndsAt || messagesOf(queue).some(hasDeadline));
  }

  /** Every record, one queue at a time. Later changes are relative to these. */
  all(): Iterable<Change> {
    const persistent = this.queues.list().filter(this.isPersistent);
    this.saved = new WeakSet(persistent);
    return this.recordsOf(persistent);
  }

  /** Null when the events touch nothing that is saved. */
  of(events: readonly QueueEvent[]): Changes | null {
    let changes: Changes | null = null;
    const switchedOff: Queue[] = [];
    for (const event of events) {
      if (event.type === 'rules') continue;
      const queue = 'message' in event ? event.message.queue : event.queue;
      const isPersistent = this.isPersistent(queue);
      const wasSaved = this.saved.has(queue);
      if (!isPersistent && !wasSaved) continue;

      changes ??= new Map();
      if (isPersistent !== wasSaved && !switchedOff.includes(queue)) {
        this.noteWhole(queue, changes);
        if (isPersistent) this.saved.add(queue);
        else switchedOff.push(queue);
      }
      this.noteEvent(event, queue, changes);
    }
    // Only now, because a message that ended in this same change has a record to remove too.
    for (const queue of switchedOff) this.saved.delete(queue);
    return changes;
  }

  private* recordsOf(queues: readonly Queue[]): Generator<Change> {
    for (const queue of queues) {
      const changes: Changes = new Map();
      this.noteWhole(queue, changes);
      yield* changes;
    }
  }

  private noteEvent(event: QueueEvent, queue: Queue, changes: Changes): void {
    if ('message' in event && event.type !== 'stuck') this.noteMessage(event.message, changes);
    if (event.type === 'removed') {
      changes.set(queueKey(queue), null);
    } else if (event.type === 'configured') {
      this.noteQueue(queue, changes);
      this.sawDeadline ||= queue.settings.expiry !== null && !queue.isEmpty;
    } else if (event.type === 'ended' && event.ending.outcome !== 'dequeued' && queue.gapEndsAt > queue.endedAt) {
      this.noteQueue(queue, changes);
    }
  }

  private noteWhole(queue: Queue, changes: Changes): void {
    this.noteQueue(queue, changes);
    for (const message of messagesOf(queue)) this.noteMessage(message, changes);
  }

  private noteQueue(queue: Queue, changes: Changes): void {
    const now = this.queues.clock.now();
    changes.set(queueKey(queue), this.isPersistent(queue) ? queueRecord(queue, now) : null);
    this.sawDeadline ||= now < queue.gapEndsAt;
  }

  private noteMessage(message: Message, changes: Changes): void {
    if (message.kind !== 'message') return;
    changes.set(messageKey(message), this.isPersistent(message.queue) ? messageRecord(message) : null);
    this.sawDeadline ||= hasDeadline(message);
  }
}
