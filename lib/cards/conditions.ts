import type { App } from '../homey/app';
import { readAmount, readNumber } from '../input/numbers';
import { pickedName } from '../input/picked';
import type { QueueManager } from '../queue/queue-manager';
import type { Args } from './actions';
import { getsTurn } from './turns';

/** By a card, for a time, or by its quiet hours. */
export function isPaused(queues: QueueManager, name: unknown): boolean {
  const queue = queues.inspect(name);
  return queue.config.paused !== null || queue.pauses.byTime(queues.clock.now()) !== null;
}

/** The condition cards, by id. */
export const CONDITIONS = {
  queue_is_idle: ({ queues }, { queue }) => !queues.inspect(queue).isBusy,
  queue_is_paused: ({ queues }, { queue }) => isPaused(queues, queue),
  queue_has_more_than: ({ queues }, { queue, count }) => queues.inspect(queue).waiting.size > readNumber(count, 'count', 0),
  queue_has_key: ({ queues }, { queue, key }) => queues.hasKey(queue, key),
  turn_if_free: ({ queues }, { queue, amount, unit }) => queues.takeTurnIfFree(pickedName(queue), readAmount(amount, unit)),
  turn_take: ({ queues }, args) => getsTurn(queues, args),
} satisfies Record<string, (app: App, args: Args) => boolean | Promise<boolean>>;
