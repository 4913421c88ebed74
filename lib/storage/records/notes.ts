import type { Active } from '../../queue/active';
import { attemptTimes, isTimed } from '../../queue/deadlines';
import type { MessageKind } from '../../queue/kinds';
import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import type { QueueManager } from '../../queue/queue-manager';
import { NOT_SCHEDULED, Scheduler, type Sleeper } from '../../queue/scheduler';
import type { OwedTrigger } from '../owed-trigger';
import { needsPersist } from './message-records';
import { keyOf, RecordMap } from './records';

/** What is over sooner is not worth a write, and a count is not rewritten more often. */
const LONG_MS = 10_000;

interface NoteRecord {
  queue: string;
  count: number;
  busy: boolean;
}

/** A processing message that a restart would cut short. */
export interface CutMessage {
  id: string;
  kind: MessageKind;
  /** Null unless a Flow listens to its failure: the user did not ask for it to be saved. */
  text: string | null;
  attempts: number;
}

export interface NotesParts {
  queues: QueueManager;
  listensToFailure(foldedName: string): boolean;
  /** Notes changed by the passing of time. */
  onChange(): void;
}

interface Watch extends Sleeper {
  queue: Queue;
  /** Until it has a note: when its oldest message may have become old. Then: when the count may be rewritten. */
  dueAt: number;
  hasNote: boolean;
  isOutdated: boolean;
  /** The keys of its cut records. */
  cuts: string[];
}

function becomesLongAt({ message, waitedMs }: Active): number {
  const isKnownToLast = isTimed(message) && attemptTimes(message).handled >= LONG_MS;
  return isKnownToLast ? -Infinity : message.placedAt + waitedMs + LONG_MS;
}

function survey(queue: Queue): { count: number; oldestAt: number } {
  let [count, oldestAt] = [0, Infinity];
  for (const message of queue.messages()) {
    if (needsPersist(message)) count++;
    oldestAt = Math.min(oldestAt, message.placedAt);
  }
  return { count, oldestAt };
}

/** What the next start must know of the queues without `persist`, to end what it has cut short. */
export class Notes {
  readonly records = new RecordMap<NoteRecord | CutMessage & { queue: string }>();
  private readonly watches = new Map<string, Watch>();
  private readonly scheduler: Scheduler;

  constructor(private readonly parts: NotesParts) {
    this.scheduler = new Scheduler(parts.queues.clock, () => this.wake());
  }

  /** Something has happened in the queue. */
  follow(queue: Queue, isPersistent: boolean): void {
    const watch = this.watches.get(queue.foldedName);
    if (!isPersistent && !queue.isEmpty) this.look(Object.assign(watch ?? this.watch(queue), { queue, isOutdated: true }));
    else if (watch) this.drop(watch);
    this.scheduler.syncTimer();
  }

  /** Whether the trigger ends what a record here stands for, so that it must take that record's place on disk. */
  covers(queue: Queue, { card, tags }: OwedTrigger): boolean {
    const record = this.records.get(card === 'queue_idle' ? keyOf('note', queue.foldedName) : keyOf('cut', String(tags.id)));
    return record !== undefined && ('busy' in record || record.text !== null);
  }

  private watch(queue: Queue): Watch {
    const dueAt = this.parts.queues.clock.now() + LONG_MS;
    const watch: Watch = {
      ...{ queue, dueAt, hasNote: false, isOutdated: true, cuts: [] },
      ...{ wakeAt: 0, wakeOrder: 0, heapIndex: NOT_SCHEDULED, wake: () => this.look(watch) },
    };
    this.watches.set(queue.foldedName, watch);
    return watch;
  }

  private drop(watch: Watch): void {
    this.watches.delete(watch.queue.foldedName);
    this.scheduler.cancel(watch);
    for (const key of [keyOf('note', watch.queue.foldedName), ...watch.cuts]) this.records.set(key, null);
  }

  private wake(): void {
    // The engine goes first, for a message that ends at this very moment.
    this.parts.queues.batch(() => {});
    this.scheduler.wakeDue(this.parts.queues.clock.now());
    this.scheduler.syncTimer();
    this.parts.onChange();
  }

  private look(watch: Watch): void {
    const now = this.parts.queues.clock.now();
    const { active } = watch.queue;
    const long = active.filter((each) => becomesLongAt(each) <= now).map(({ message }) => message);
    this.noteCuts(watch, long.filter(needsPersist));
    const startsLong = long.length > 0 && !watch.hasNote;
    if (startsLong || (watch.isOutdated && now >= watch.dueAt)) this.noteCount(watch, now, startsLong);

    const moments = active.map(becomesLongAt).filter((at) => at > now);
    this.scheduler.set(watch, Math.min(watch.isOutdated ? watch.dueAt : Infinity, ...moments));
  }

  private noteCount(watch: Watch, now: number, startsLong: boolean): void {
    const { name, foldedName, isBusy } = watch.queue;
    const { count, oldestAt } = survey(watch.queue);
    watch.hasNote ||= startsLong || now >= oldestAt + LONG_MS;
    watch.dueAt = (watch.hasNote ? now : oldestAt) + LONG_MS;
    if (!watch.hasNote) return;
    // A note that is made at a start gets a second look, as the Flows may not have been read yet.
    watch.isOutdated = startsLong;
    this.records.set(keyOf('note', foldedName), count > 0 || isBusy ? { queue: name, count, busy: isBusy } : null);
  }

  private noteCuts(watch: Watch, messages: Message[]): void {
    const before = watch.cuts;
    watch.cuts = messages.map(({ queue, id, kind, text, attempts }) => {
      const key = keyOf('cut', id);
      const isHeard = this.parts.listensToFailure(queue.foldedName);
      this.records.set(key, { queue: queue.name, id, kind, text: isHeard ? text : null, attempts });
      return key;
    });
    for (const key of before) if (!watch.cuts.includes(key)) this.records.set(key, null);
  }
}
