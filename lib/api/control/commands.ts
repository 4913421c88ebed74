import { readYesNo } from '../../input/choices';
import { QueueError, quote } from '../../input/errors';
import { readCount } from '../../input/numbers';
import type { Queue } from '../../queue/queue';
import type { QueueManager } from '../../queue/queue-manager';
import { isBlank } from '../../input/text';
import type { Reply } from './reply';
import type { CommandId } from './words';

/** A request as it reaches one queue. */
export interface Call {
  queues: QueueManager;
  queue: Queue;
  isDefault: boolean;
  reply: Reply;
}

type Handler = (call: Call, value: unknown) => void;

function set({ queues, queue }: Call, settings: Record<string, unknown>): void {
  queues.config.setSettings(queue.name, settings, 'gate');
}

function choose(value: unknown, yes: string, no: string): string {
  if (isBlank(value)) return 'default';
  return readYesNo(value, 'value') ? yes : no;
}

/** m-queue's pause freezes the contents as well as refusing arrivals. */
function unlessClosed(handler: Handler): Handler {
  return (call, value) => {
    if (call.queue.config.closed) call.reply.ignore('closed', { queue: call.queue.name });
    else handler(call, value);
  };
}

function release(count: number): Handler {
  return unlessClosed(({ queues, queue, reply }) => {
    if (queue.config.paused) reply.release(queues.release(queue.name, count));
    else reply.ignore('not_paused', { queue: queue.name });
  });
}

function reset({ queues, queue }: Call): void {
  queues.dequeueWaiting(queue.name, { keepReleased: true });
}

/** The m-queue commands, as engine calls. */
export const HANDLERS: Record<CommandId, Handler> = {
  trigger: release(1),
  flush: release(Number.MAX_SAFE_INTEGER),
  peek: ({ queues, queue, reply }) => reply.release([queues.peek(queue.name) ?? []].flat()),
  drop: unlessClosed(({ queues, queue }) => queues.drop(queue.name)),
  reset: unlessClosed(reset),
  delete: unlessClosed((call) => {
    reset(call);
    if (!call.isDefault) set(call, { limit: 'default', when_full: 'default', when_empty: 'default' });
  }),

  pause: ({ queues, queue }) => queues.config.setHold(queue.name, 'closed', true, 'gate'),
  resume: ({ queues, queue }) => queues.config.setHold(queue.name, 'closed', false, 'gate'),

  maximum(call, value) {
    const highest = call.queues.limits.waiting;
    const limit = isBlank(value) ? null : readCount(value, 'value', -Infinity, highest);
    set(call, { limit: limit !== null && limit <= 0 ? highest : limit ?? 'default' });
  },
  newest: (call, value) => set(call, { when_full: choose(value, 'drop_oldest', 'refuse') }),
  protect(call, value) {
    const whenEmpty = choose(value, 'keep', 'forget');
    if (call.isDefault) call.reply.ignore('always_protected', { queue: call.queue.name });
    else set(call, { when_empty: whenEmpty });
  },

  status: ({ queue, isDefault, reply }) => reply.report(queue, isDefault),
};

/** What m-queue would lose silently is named in the reply. So is any refusal by one of many, as the others have the message. */
export function placeData({ queues, queue, reply }: Call, text: string, isOneOfMany: boolean): void {
  const oldest = queue.waiting.oldestOrdinary();
  const wasFull = queue.waiting.size >= queue.settings.limit;
  try {
    queues.place(queue.name, text);
  } catch (error) {
    if (!(error instanceof QueueError) || !(isOneOfMany || error.code === 'queue_closed' || error.code === 'queue_full')) throw error;
    if (error.code === 'queue_closed') reply.ignore('closed', { queue: queue.name });
    else reply.refuse(error);
    return;
  }
  if (wasFull && oldest) reply.ignore('overflow', { queue: queue.name, message: quote(oldest.text) });
}
