import type { Queue } from '../../queue/queue';
import type { Change } from '../database/database';
import { keyOf, type RecordSource } from './records';

/** The numbers of a queue's starts, from `first` up to `next`. */
interface Range {
  first: number;
  next: number;
}

const NONE: Range = { first: 0, next: 0 };

function* numbersIn(range: Range, except: Range): Generator<number> {
  for (let number = range.first; number < Math.min(range.next, except.first); number++) yield number;
  for (let number = Math.max(range.first, except.next); number < range.next; number++) yield number;
}

function* recordsOf({ name, foldedName, quota }: Queue, range: Range, saved: Range): Generator<Change> {
  for (const number of numbersIn(saved, range)) yield [keyOf('start', foldedName, number), null];
  for (const number of numbersIn(range, saved)) {
    // In the middle of a change the engine may have let this start go already. The end of the change removes it.
    yield [keyOf('start', foldedName, number), { queue: name, at: quota.starts.at(number - quota.total) ?? quota.starts[0] }];
  }
}

/** A record for each start that counts towards a quota, so that a start writes its own and not all 10,000. */
export class QuotaRecords implements RecordSource {
  private readonly ranges = new Map<Queue, Range>();
  /** What is on disk of the queues that have changed. */
  private readonly saved = new Map<Queue, Range>();

  get hasChanges(): boolean {
    return this.saved.size > 0;
  }

  follow(queue: Queue, isPersistent: boolean): void {
    const { starts, total } = queue.quota;
    const range = isPersistent && starts.length > 0 ? { first: total - starts.length, next: total } : NONE;
    const before = this.ranges.get(queue) ?? NONE;
    if (range.first === before.first && range.next === before.next) return;
    if (!this.saved.has(queue)) this.saved.set(queue, before);
    if (range === NONE) this.ranges.delete(queue);
    else this.ranges.set(queue, range);
  }

  * changes(): Generator<Change> {
    for (const [queue, saved] of this.saved) yield* recordsOf(queue, this.ranges.get(queue) ?? NONE, saved);
  }

  forgetChanges(): void {
    this.saved.clear();
  }

  * all(): Generator<Change> {
    for (const [queue, range] of this.ranges) yield* recordsOf(queue, range, NONE);
  }
}
