import type { Context } from './context';
import { QueueError } from '../input/errors';
import { fold, isPattern, Pattern, readName } from '../input/names';
import { Queue } from './queue';

/** Finds, creates and removes queues by name. */
export class Registry {
  readonly byFoldedName = new Map<string, Queue>();
  // A Flow spells a name the same way each time, and then it needs no checking and folding.
  private readonly bySpelling = new Map<unknown, Queue>();

  constructor(private readonly context: Context) {}

  /** In the order of creation. */
  all(): Queue[] {
    return [...this.byFoldedName.values()];
  }

  find(name: unknown): Queue | undefined {
    return this.bySpelling.get(name) ?? this.byFoldedName.get(fold(readName(name)));
  }

  /** The existing queues that a name or a pattern means. */
  select(target: string): Queue[] {
    if (!isPattern(target)) return [this.find(target) ?? []].flat();
    const pattern = new Pattern(target);
    return this.all().filter((queue) => pattern.matches(queue.foldedName));
  }

  /** Queues that the user has set something for have limits of their own, so they keep no message out. */
  findOrCreate(name: unknown, { pastLimit = false } = {}): Queue {
    const found = this.find(name);
    if (found) return found;
    const checked = readName(name);
    if (!pastLimit && this.isFullOf(({ config }) => !config.hasOwnSettings && !config.hasOwnHold)) {
      throw new QueueError('too_many_queues', { queue: checked, max: this.context.limits.queues });
    }
    return this.create(checked);
  }

  isFullOf(counts: (queue: Queue) => boolean): boolean {
    const max = this.context.limits.queues;
    return this.byFoldedName.size >= max && this.all().filter(counts).length >= max;
  }

  remove(queue: Queue): void {
    if (!this.byFoldedName.delete(queue.foldedName)) return;
    this.bySpelling.delete(queue.name);
    this.context.events.emit({ type: 'removed', queue });
  }

  private create(name: string): Queue {
    const queue = new Queue(this.context, name);
    this.byFoldedName.set(queue.foldedName, queue);
    this.bySpelling.set(name, queue);
    this.context.vacated.push(queue);
    return queue;
  }
}
