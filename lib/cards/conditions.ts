import type { App } from '../homey/app';
import { readNumber } from '../input/numbers';
import type { Args } from './actions';
import { getsTurn } from './turns';

/** The condition cards, by id. */
export const CONDITIONS = {
  queue_is_idle: ({ queues }, { queue }) => !queues.inspect(queue).isBusy,
  queue_is_paused: ({ queues }, { queue }) => queues.inspect(queue).config.paused !== null,
  queue_has_more_than: ({ queues }, { queue, count }) => queues.inspect(queue).waiting.size > readNumber(count, 'count', 0),
  queue_has_key: ({ queues }, { queue, key }) => queues.hasKey(queue, key),
  turn_take: ({ queues }, args) => getsTurn(queues, args),
} satisfies Record<string, (app: App, args: Args) => boolean | Promise<boolean>>;
