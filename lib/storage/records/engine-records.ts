import { expiresAt } from '../../queue/deadlines';
import type { QueueEvent } from '../../queue/events';
import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import type { QueueManager } from '../../queue/queue-manager';
import { MessageRecords } from './message-records';
import type { Notes } from './notes';
import { type QueueRecord, queueRecord } from './queue-records';
import { QuotaRecords } from './quota-records';
import { keyOf, RecordMap, type RecordSource } from './records';

/** How much of a wait, or of a device's time, a start with the wall clock behind may forget. */
const WAIT_TOLERANCE_MS = 600_000;
const RUN_TOLERANCE_MS = 60_000;

export interface EngineRecordsParts {
  queues: QueueManager;
  notes: Notes;
  isPersistent(queue: Queue): boolean;
  /** Something is saved to which the time of an outage matters. */
  onDeadline(): void;
}

function hasDeadline(message: Message): boolean {
  if (message.isWaiting) return message.isDelayed || expiresAt(message) < Infinity;
  const { active, options } = message;
  return active !== null && (options.seconds ?? active.retryAt) !== null;
}

/** Turns what happens in the engine into changes of records. */
export class EngineRecords {
  readonly sources: readonly RecordSource[];
  private readonly queues = new RecordMap<QueueRecord>();
  private readonly messages: MessageRecords;
  private readonly quotas = new QuotaRecords();

  constructor(private readonly parts: EngineRecordsParts) {
    this.messages = new MessageRecords(() => parts.queues.list());
    this.sources = [this.queues, this.messages, this.quotas, parts.notes.records];
  }

  follow(events: readonly QueueEvent[]): void {
    const touched = new Set<Queue>();
    for (const event of events) {
      if (event.type === 'rules' || event.type === 'stuck') continue;
      touched.add('message' in event ? event.message.queue : event.queue);
      if ('message' in event) this.messages.follow(event.message);
    }
    for (const queue of touched) this.followQueue(queue);
    if (events.some((event) => this.bringsDeadline(event))) this.parts.onDeadline();
  }

  /** How much time may be forgotten over a restart. Null when the length of an outage matters to nothing. */
  tolerance(): number | null {
    const queues = this.parts.queues.list();
    if (queues.some(({ active }) => active.some(({ run }) => run !== null))) return RUN_TOLERANCE_MS;
    const now = this.parts.queues.clock.now();
    // A quota alone is worth a timer only after a restart, when the clock may still be set right.
    const hasQuota = ({ restart, quota, settings }: Queue): boolean => restart !== null && now < quota.lapsesAt(settings);
    return queues.some((queue) => hasQuota(queue) || this.holdsDeadline(queue)) ? WAIT_TOLERANCE_MS : null;
  }

  private followQueue(queue: Queue): void {
    const { queues, notes } = this.parts;
    const exists = queues.find(queue.name) === queue;
    const isPersistent = exists && this.parts.isPersistent(queue);
    const record = exists ? queueRecord(queue, isPersistent, queues.clock.now()) : null;
    this.queues.set(keyOf('queue', queue.foldedName), record);
    if (record?.gap || record?.pauseEndsAt) this.parts.onDeadline();
    this.messages.setPersistent(queue, isPersistent);
    this.quotas.follow(queue, isPersistent);
    notes.follow(queue, isPersistent);
  }

  private bringsDeadline(event: QueueEvent): boolean {
    if (event.type === 'configured') return this.holdsDeadline(event.queue);
    return 'message' in event && this.messages.isSaved(event.message) && hasDeadline(event.message);
  }

  private holdsDeadline(queue: Queue): boolean {
    const now = this.parts.queues.clock.now();
    if (now < queue.pauses.until || (now < queue.gapEndsAt && this.parts.isPersistent(queue))) return true;
    for (const message of queue.messages()) if (this.messages.isSaved(message) && hasDeadline(message)) return true;
    return false;
  }
}
