import type { Active } from './active';
import type { Message } from './message';
import type { Pause } from './pauses';
import type { Queue } from './queue';

// The questions that `Queue.step` asks. None of them changes anything.

/** What a queue is doing, or why it is not. It is `blocked` by a device that a run cannot switch off. */
export type Activity =
  | 'empty' | 'processing' | 'retrying' | Pause | 'delayed' | 'gap' | 'quota' | 'budget' | 'restarting' | 'blocked';

export interface Wait {
  readonly activity: Activity;
  /** When it is over, if that is a matter of time. */
  readonly until: number;
}

const openEnded = (activity: Activity): Wait => ({ activity, until: Infinity });
const PROCESSING = openEnded('processing');
const isStuckOn = ({ run }: Active): boolean => run?.isStuckOn === true;

function hasAttemptUnderWay({ started }: Queue): boolean {
  for (let one = started.oldest; one; one = one.next) if (one.retryAt === null) return true;
  return false;
}

function nextRetryAt({ active, context: { now } }: Queue): number {
  let first = Infinity;
  for (const { retryAt } of active) if (retryAt !== null && retryAt > now && retryAt < first) first = retryAt;
  return first;
}

export function dueRetry({ active, pauses, context: { now } }: Queue): Active | undefined {
  for (const one of active) if (one.retryAt !== null && one.retryAt <= now && !pauses.holdingRetry(one)) return one;
  return undefined;
}

/** With no retry due to start: one that a pause keeps back, and that takes the place of a message which may pass. */
export function retryInTheWay({ active, waiting, pauses, context: { now } }: Queue): Active | undefined {
  for (const one of active) if (one.retryAt !== null && one.retryAt <= now && waiting.nextToStart(pauses)) return one;
  return undefined;
}

/** What still stands between a message that is next and its start. */
export function obstacleTo(next: Message, retry?: Active): Wait | null {
  const { queue, options: { task } } = next;
  const { now } = queue.context;
  const heldUntil = queue.heldUntil(next);
  const quotaOpensAt = queue.quota.opensAt(queue.settings);

  if (queue.holdsRuns && (queue.active.some(isStuckOn) || (task?.kind === 'run' && task.work.isBlocked()))) {
    return openEnded('blocked');
  }
  if (now < heldUntil) return { activity: 'restarting', until: heldUntil };
  // The same attempt once more has had its wait.
  if (retry?.isRepeat) return null;
  if (now < quotaOpensAt) return { activity: 'quota', until: quotaOpensAt };
  if (now < queue.gapEndsAt && retry !== queue.lastStarted) return { activity: 'gap', until: queue.gapEndsAt };
  return null;
}

export function whyNothingStarts(queue: Queue): Wait {
  const { started: { oldest }, waiting, pauses } = queue;
  if (hasAttemptUnderWay(queue)) return PROCESSING;
  if (queue.isEmpty) return openEnded('empty');
  const retryAt = nextRetryAt(queue);
  if (retryAt < Infinity) return { activity: 'retrying', until: retryAt };

  const first = waiting.firstUnreleased();
  const pause = oldest ? pauses.holdingRetry(oldest) : first && pauses.holding(first);
  if (pause) return openEnded(pause);
  return waiting.firstPostponed ? { activity: 'retrying', until: waiting.firstPostponed.dueAt } : openEnded('delayed');
}

/** Whether nothing is under way or about to start, so that a pump may stop. */
export function isAtRest({ activity, started }: Queue): boolean {
  switch (activity) {
    case 'empty': case 'paused': case 'timed_pause': case 'quiet_hours': case 'delayed': return true;
    case 'quota': case 'blocked': return started.size === 0;
    default: return false;
  }
}

/** When the queue has to step again, if nothing else happens. */
export function nextLookAt(queue: Queue): number {
  const { now } = queue.context;
  if (queue.isEmpty) {
    // A queue that stays anyway needs no timer for its quota.
    const at = queue.config.isWorthKeeping ? Math.max(queue.gapEndsAt, queue.pauses.until) : queue.remembersUntil;
    return now < at ? at : Infinity;
  }
  // A postponed message wakes the queue by itself.
  const at = Math.min(queue.activity === 'retrying' ? Infinity : queue.startsAt, queue.pauses.changesAt());
  if (now < queue.firstDueAt) return Math.min(at, queue.firstDueAt);
  // A retry that is overdue waits for something else.
  return Math.min(at, ...queue.active.map(({ dueAt }) => dueAt).filter((dueAt) => now < dueAt));
}
