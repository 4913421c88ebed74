import type { Active } from './active';
import { attemptTimes, type AttemptTimes, grownDelay } from './deadlines';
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
    const retryAt = queue.context.now + grownDelay(delay, attempts, queue.settings);
    if (task?.kind === 'card_command' && task.retriesLast) {
      queue.postpone(active, retryAt);
    } else {
      active.retryAt = retryAt;
      active.dueAt = retryAt;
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

function handledAt({ message, startedAt, isRestored }: Active, { handled }: AttemptTimes): number {
  return isRestored ? Math.max(startedAt + handled, message.queue.heldUntil(message)) : startedAt + handled;
}

/** Works `dueAt` out anew. A run does so itself, at each step. */
export function planAttempt(active: Active): void {
  const { message, startedAt, retryAt, isStuck } = active;
  const times = attemptTimes(message);
  const stuckAt = isStuck ? Infinity : startedAt + times.stuck;
  active.dueAt = retryAt ?? Math.min(handledAt(active, times), startedAt + times.failed, stuckAt);
}

/** Ends or reports an attempt whose time has come, and tells whether it did. */
export function watch(active: Active): boolean {
  if (active.run) return active.run.watch(active);
  const { message, startedAt, dueAt } = active;
  const { queue } = message;
  if (queue.context.now < dueAt || active.retryAt !== null) return false;
  const times = attemptTimes(message);

  if (dueAt === handledAt(active, times)) {
    queue.finish(active, HANDLED);
  } else if (dueAt === startedAt + times.failed) {
    retryBySettings(active, TIMED_OUT);
  } else {
    active.isStuck = true;
    planAttempt(active);
    queue.context.events.emit({ type: 'stuck', message });
  }
  return true;
}
