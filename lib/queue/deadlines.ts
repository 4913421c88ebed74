import { MAX_DAYS } from '../input/limits';
import { toMs } from './clock';
import { isDeviceJob } from './kinds';
import type { Message } from './message';
import type { Settings } from './settings';

// Times here are milliseconds, and Infinity is never.

/** A device command expires when its queue has not moved for this long beyond its gap. */
const COMMAND_STALL_MS = 60_000;

/** From the start of an attempt. */
export interface AttemptTimes {
  readonly handled: number;
  readonly failed: number;
  readonly stuck: number;
}

/** A queue's settings as every message needs them, worked out once. */
export interface QueueTimes {
  readonly gap: number;
  readonly expiry: number;
  readonly jobExpiry: number;
  /** For a message without a time of its own. */
  readonly attempt: AttemptTimes;
}

const ENDLESS: AttemptTimes = { handled: Infinity, failed: Infinity, stuck: Infinity };
/** The radios give up sooner. This only keeps a library that never answers from blocking the queue. */
const COMMAND_TIMES: AttemptTimes = { handled: Infinity, failed: 60_000, stuck: Infinity };

function msOrNever(seconds: number | null): number {
  return seconds === null ? Infinity : toMs(seconds);
}

export function queueTimes(settings: Settings, jobExpiry: number | null): QueueTimes {
  return {
    gap: toMs(settings.gap),
    expiry: msOrNever(settings.expiry),
    jobExpiry: msOrNever(jobExpiry),
    attempt: {
      handled: msOrNever(settings.auto_handle),
      failed: msOrNever(settings.time_limit),
      // A message that will be handled by itself is not waiting for a mark.
      stuck: settings.auto_handle === null ? msOrNever(settings.stuck_after) : Infinity,
    },
  };
}

export function attemptTimes({ kind, queue, options: { seconds } }: Message): AttemptTimes {
  if (kind === 'command') return COMMAND_TIMES;
  if (isDeviceJob(kind)) return ENDLESS;
  return seconds === null ? queue.config.times.attempt : { handled: toMs(seconds), failed: Infinity, stuck: Infinity };
}

/** Whether it is handled by itself, without a mark. */
export function isTimed(message: Message): boolean {
  return attemptTimes(message).handled < Infinity;
}

/** The wait after this many attempts, when the first wait is so many seconds. */
export function grownDelay(seconds: number, attempts: number, { retry_growth: growth }: Settings): number {
  return seconds === 0 ? 0 : toMs(Math.min(seconds * growth ** (attempts - 1), MAX_DAYS * 86_400));
}

function expiryOf({ kind, queue, options: { expiry } }: Message): number {
  if (isDeviceJob(kind)) return queue.config.times.jobExpiry;
  return expiry === null ? queue.config.times.expiry : toMs(expiry);
}

export function expiresAt(message: Message): number {
  const { kind, queue, dueAt } = message;
  const { config, restart } = queue;
  if (kind === 'command') return Math.max(message.placedAt, queue.endedAt) + config.times.gap + COMMAND_STALL_MS;
  const at = dueAt + expiryOf(message);
  // The wait after a restart does not count. A turn has a Flow waiting, which Homey ends whatever the reason.
  if (!restart?.hasHeld || at <= restart.from || kind === 'turn') return at;
  return at + Math.max(restart.until - Math.max(dueAt, restart.from), 0);
}
