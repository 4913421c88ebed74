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

  findOrCreate(name: unknown, max = this.context.limits.queues): Queue {
    return this.find(name) ?? this.create(readName(name), max);
  }

  remove(queue: Queue): void {
    if (!this.byFoldedName.delete(queue.foldedName)) return;
    this.bySpelling.delete(queue.name);
    this.context.events.emit({ type: 'removed', queue });
  }

  private create(name: string, max: number): Queue {
    if (this.byFoldedName.size >= max) throw new QueueError('too_many_queues', { queue: name, max });
    const queue = new Queue(this.context, name);
    this.byFoldedName.set(queue.foldedName, queue);
    this.bySpelling.set(name, queue);
    this.context.vacated.push(queue);
    return queue;
  }
}
