import { toMs } from './clock';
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

export function attemptTimes(message: Message, settings: Settings): AttemptTimes {
  if (message.kind === 'command') return { handled: null, failed: COMMAND_TIME_LIMIT_SECONDS, stuck: null };
  if (message.options.seconds !== null) return { handled: message.options.seconds, failed: null, stuck: null };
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

export function expiresAt(message: Message, settings: Settings, queueMovedAt: number): number {
  if (message.kind === 'command') return deadline(Math.max(message.placedAt, queueMovedAt), settings.gap + COMMAND_STALL_SECONDS);
  return deadline(message.dueAt, message.options.expiry ?? settings.expiry);
}
