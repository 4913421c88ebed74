import type { Active } from './active';
import { attemptTimes, deadline, grownDelay, NEVER } from './deadlines';
import { type Ending, HANDLED } from './events';
import { isDeviceJob } from './kinds';
import type { Message } from './message';

// What happens to a processing message between its start and its end.

const TIMED_OUT: Ending = { outcome: 'failed', reason: 'time_limit' };
export const OVERRULED: Ending = { outcome: 'failed', reason: 'replaced' };

/** Tries again after the delay, or ends with `failure` once there have been `maxAttempts`. */
export function retry(active: Active, failure: Ending, maxAttempts: number, delay: number): void {
  const { message } = active;
  const { queue, attempts, options: { task } } = message;
  if (attempts >= maxAttempts) {
    queue.finish(active, failure);
  } else if (active.isOverruled) {
    queue.finish(active, OVERRULED);
  } else if (active.retryAt === null) {
    const retryAt = deadline(queue.context.now, grownDelay(delay, attempts, queue.settings));
    if (task?.kind === 'card_command' && task.retriesLast) {
      queue.postpone(active, retryAt);
    } else {
      active.retryAt = retryAt;
      active.dueAt = Infinity;
      queue.context.events.emit({ type: 'updated', message });
    }
  }
}

/** The same, by the queue's settings. */
export function retryBySettings(active: Active, failure: Ending): void {
  const { queue: { settings, config }, kind } = active.message;
  retry(active, failure, isDeviceJob(kind) ? config.jobAttempts : settings.auto_attempts, settings.retry_delay);
}

/** What waits, for its turn or for a retry, ends now, and an attempt that is under way gets none. */
export function overrule(message: Message): void {
  if (message.isWaiting) message.queue.dequeue(message, 'replaced');
  const { active } = message;
  if (!active) return;
  active.isOverruled = true;
  if (active.retryAt !== null) message.queue.finish(active, OVERRULED);
}

/** Does what is due for a processing message, and tells whether anything was. If not, it leaves `dueAt` for when to come back. */
export function watch(active: Active, now: number): boolean {
  if (active.run) return active.run.watch(active);
  if (now < active.dueAt) return false;
  const { message, startedAt } = active;
  const { queue } = message;
  const times = active.retryAt === null ? attemptTimes(message, queue.settings) : NEVER;
  const handledAt = Math.max(deadline(startedAt, times.handled), active.isRestored ? queue.heldUntil(message) : -Infinity);
  const failedAt = deadline(startedAt, times.failed);
  active.dueAt = Math.min(handledAt, failedAt, active.isStuck ? Infinity : deadline(startedAt, times.stuck));
  if (now < active.dueAt) return false;

  if (active.dueAt === handledAt) {
    queue.finish(active, HANDLED);
  } else if (active.dueAt === failedAt) {
    retryBySettings(active, TIMED_OUT);
  } else {
    active.isStuck = true;
    queue.context.events.emit({ type: 'stuck', message });
  }
  return true;
}
