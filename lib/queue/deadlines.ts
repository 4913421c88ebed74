import { MAX_DAYS } from '../input/limits';
import { toMs } from './clock';
import { isDeviceJob } from './kinds';
import type { Message } from './message';
import type { Settings } from './settings';

/** A device command expires when its queue has not moved for this long beyond its gap. */
const COMMAND_STALL_SECONDS = 60;
/** The radios give up sooner. This only keeps a library that never answers from blocking the queue. */
const COMMAND_TIME_LIMIT_SECONDS = 60;

/** Seconds from the start of an attempt, or null for never. */
export interface AttemptTimes {
  handled: number | null;
  failed: number | null;
  stuck: number | null;
}

export function attemptTimes({ kind, options: { seconds } }: Message, settings: Settings): AttemptTimes {
  if (kind === 'command') return { handled: null, failed: COMMAND_TIME_LIMIT_SECONDS, stuck: null };
  if (isDeviceJob(kind)) return { handled: null, failed: null, stuck: null };
  if (seconds !== null) return { handled: seconds, failed: null, stuck: null };
  return {
    handled: settings.auto_handle,
    failed: settings.time_limit,
    // A message that will be handled by itself is not waiting for a mark.
    stuck: settings.auto_handle === null ? settings.stuck_after : null,
  };
}

export function deadline(from: number, seconds: number | null): number {
  return seconds === null ? Infinity : from + toMs(seconds);
}

/** The seconds to wait after this many attempts. */
export function grownDelay(first: number, attempts: number, { retry_growth: growth }: Settings): number {
  return first === 0 ? 0 : Math.min(first * growth ** (attempts - 1), MAX_DAYS * 86_400);
}

export function expiresAt(message: Message): number {
  const { kind, queue, dueAt } = message;
  const { settings, restart } = queue;
  if (kind === 'command') return deadline(Math.max(message.placedAt, queue.endedAt), settings.gap + COMMAND_STALL_SECONDS);
  const at = deadline(dueAt, isDeviceJob(kind) ? queue.config.jobExpiry : message.options.expiry ?? settings.expiry);
  // The wait after a restart does not count. A turn has a Flow waiting, which Homey ends whatever the reason.
  if (!restart?.hasHeld || at <= restart.from || kind === 'turn') return at;
  return at + Math.max(restart.until - Math.max(dueAt, restart.from), 0);
}
