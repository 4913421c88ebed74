import type { App } from '../homey/app';
import { readKey } from '../input/names';
import { readAmount, readSeconds } from '../input/numbers';
import type { Fields } from '../input/objects';
import { pickedName } from '../input/picked';
import { isBlank, readText, readTrimmed } from '../input/text';
import type { Queue } from '../queue/queue';
import { queueDetails } from '../queue/status';
import { announce } from './announce';
import { isPaused } from './conditions';
import { messageTags, NO_MESSAGE, type Tags } from './tags';
import { takeTurn } from './turns';

/** Unchecked: the engine reads them as people type them. */
export type Args = Fields;

const MESSAGES_IN_STATUS = 100;

/** Homey's own duration is in milliseconds. */
function timedBy(duration: unknown): { seconds: number } | undefined {
  return isBlank(duration) ? undefined : { seconds: readSeconds(duration, 'duration', 0.001) };
}

/** Whoever fetches a queue's messages needs no trigger to hear of them. */
function poll({ queues, triggers }: App, name: unknown): Queue {
  const queue = queues.inspect(name);
  triggers.unheard.notePolled(queue.name);
  return queue;
}

function processingOr(queue: Queue, fallback: string): Tags {
  return queue.processing ? messageTags(queue.processing) : { queue: queue.name, id: NO_MESSAGE, message: fallback, attempts: 0 };
}

/** The action cards that return no tags, by id. */
export const ACTIONS = {
  message_announce: announce,
  message_place: ({ queues }, { queue, message, duration }) => queues.place(queue, message, timedBy(duration)),
  message_place_only: ({ queues }, { queue, message, duration }) => queues.placeOnly(queue, message, timedBy(duration)),
  message_place_urgent: ({ queues }, { queue, message, duration }) => {
    return queues.place(queue, message, { urgent: true, ...timedBy(duration) });
  },
  message_place_timed: ({ queues }, { queue, message, seconds }) => {
    return queues.place(queue, message, { seconds: readSeconds(seconds, 'seconds') });
  },
  message_place_keyed: ({ queues }, { queue, message, key, on_duplicate, delay, duration }) => {
    return queues.place(queue, message, { key: readKey(key), on_duplicate, delay, ...timedBy(duration) });
  },

  queue_finish: ({ queues }, { queue }) => queues.finish(pickedName(queue)),
  message_mark_handled: ({ queues }, { queue, id }) => queues.markHandled(queue, id),
  message_mark_failed: ({ queues }, { queue, id }) => queues.markFailed(queue, id),
  message_retry: ({ queues }, { queue, id, max_attempts }) => queues.retry(queue, id, max_attempts, 0),
  message_retry_delayed: ({ queues }, { queue, id, max_attempts, delay_ms }) => queues.retry(queue, id, max_attempts, delay_ms),

  message_dequeue: ({ queues }, { queue, id }) => queues.dequeue(queue, id),
  message_dequeue_key: ({ queues }, { queue, key }) => queues.dequeueKey(queue, key),
  message_drop: ({ queues }, { queue }) => queues.drop(queue),
  queue_dequeue_waiting: ({ queues }, { queue }) => queues.dequeueWaiting(queue),
  queue_clear: ({ queues }, { queue }) => queues.clear(queue),

  queue_pause: ({ queues }, { queue }) => queues.pause(queue),
  queue_pause_for: ({ queues }, { queue, amount, unit }) => queues.pauseFor(pickedName(queue), readAmount(amount, unit)),
  queue_resume: ({ queues }, { queue }) => queues.resume(queue),
  queue_close: ({ queues }, { queue }) => queues.close(queue),
  queue_open: ({ queues }, { queue }) => queues.open(queue),
  queue_release: ({ queues }, { queue, count }) => queues.release(queue, count),
  queue_release_all: ({ queues }, { queue }) => queues.releaseAll(queue),
  queue_configure: ({ queues }, { queue, setting, value }) => {
    return queues.configure(queue, { [readTrimmed(setting, 'setting')]: readTrimmed(value, 'value') });
  },

  device_switch: ({ devices }, args) => devices.switch(args),
  device_set: ({ devices }, args) => devices.set(args),
  device_run: ({ runs }, args) => runs.place(args),
} satisfies Record<string, (app: App, args: Args) => unknown>;

/** The action cards that return tags, by id. Homey offers these in Advanced Flow only. */
export const ACTIONS_WITH_TAGS = {
  message_place_advanced({ queues }, { queue, message, key, on_duplicate, urgent, delay, seconds, expiry }) {
    const placed = queues.place(queue, message, { key, on_duplicate, urgent, delay, seconds, expiry });
    return { id: placed.message.id, accepted: placed.accepted, waiting: placed.message.queue.waiting.size };
  },

  message_get_processing: (app, { queue }) => processingOr(poll(app, queue), NO_MESSAGE),
  message_get_processing_or: (app, { queue, fallback }) => processingOr(poll(app, queue), readText(fallback ?? '', 'fallback')),

  message_peek(app, { queue }) {
    const first = app.queues.peek(poll(app, queue).name);
    return { found: first !== null, id: first?.id ?? NO_MESSAGE, message: first?.text ?? NO_MESSAGE };
  },

  queue_status({ queues }, { queue }) {
    const details = queueDetails(queues.inspect(queue), queues.clock.now(), 0, MESSAGES_IN_STATUS);
    const { waiting, processing, closed } = details;
    return { waiting, processing: processing !== null, paused: isPaused(queues, queue), closed, json: JSON.stringify(details) };
  },

  turn_wait: async ({ queues }, args) => ({ id: await takeTurn(queues, args) }),
} satisfies Record<string, (app: App, args: Args) => Tags | Promise<Tags>>;
