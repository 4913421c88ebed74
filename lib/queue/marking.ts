import { QueueError, quote } from '../input/errors';
import { readTrimmed } from '../input/text';
import type { Active } from './active';
import type { Ending } from './events';
import { isCommand } from './kinds';
import type { Queue } from './queue';

// Which processing message a Flow or a page means, and whether it may end that one.

function search({ active: all, name: queue }: Queue, id: string): Active {
  const active = all.find((candidate) => candidate.id === id);
  if (active) return active;
  throw new QueueError(all.length > 0 ? 'not_processing' : 'nothing_processing', { field: 'id', id: quote(id), queue });
}

/** A message, a turn or a run. */
export function finishable(queue: Queue, typedId: unknown): Active {
  const { oldest } = queue.started;
  // Nearly always it is the oldest, by the very text that the engine gave out.
  const active = oldest && oldest.id === typedId ? oldest : search(queue, readTrimmed(typedId, 'id'));
  if (isCommand(active.message.kind)) throw new QueueError('is_command', { queue: queue.name });
  return active;
}

/** A message or a turn. */
export function markable(queue: Queue, typedId: unknown): Active {
  const active = finishable(queue, typedId);
  if (active.run) throw new QueueError('is_run', { queue: queue.name });
  return active;
}

/** Passes over a run that is ending already. */
export function oldestFinishable({ active: all }: Queue): Active | undefined {
  const isEnding = ({ run }: Active): boolean => Boolean(run?.stopping && run.stopping !== 'suspended');
  return all.find((active) => !isCommand(active.message.kind) && !isEnding(active));
}

export function mark(active: Active, ending: Ending): void {
  const { queue } = active.message;
  queue.finish(active, ending);
  queue.advance();
}
