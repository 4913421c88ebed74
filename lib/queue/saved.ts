import { Message } from './message';
import { NO_OPTIONS, readOptions } from './message-options';
import { readCount } from '../input/numbers';
import type { Queue } from './queue';
import { readMessageText, readTrimmed } from '../input/text';

/** All that is needed to bring a message back. Fields that end in `At` are on the engine's clock; other times are seconds. */
export interface SavedMessage {
  id: string;
  text: string;
  state: 'waiting' | 'delayed' | 'released' | 'processing';
  position: number;
  attempts: number;
  count: number;
  key: string;
  urgent: boolean;
  delay: number;
  seconds: number | null;
  expiry: number | null;
  source: string;
  subject: string;
  placedAt: number;
  /** Only for a processing message. */
  startedAt: number | null;
  /** Only for a processing message that waits for a retry. */
  retryAt: number | null;
}

export interface SavedQueue {
  messages: readonly SavedMessage[];
  /** When its latest run ended, so that the gap holds across a restart. */
  endedAt?: number;
  /** A queue that forgets its settings no longer has the `gap` to work this out from. */
  gapEndsAt?: number;
}

function stateOf(message: Message): SavedMessage['state'] {
  if (message.isDelayed) return 'delayed';
  if (message.isReleased) return 'released';
  return message.isWaiting ? 'waiting' : 'processing';
}

/** The message as it is now, or null if it has ended or is of a kind that is never saved. */
export function toSaved(message: Message): SavedMessage | null {
  const run = message.queue.processing === message ? message.queue.run : null;
  if (message.kind !== 'message' || !(run || message.isWaiting)) return null;
  const { id, text, position, attempts, count, placedAt } = message;
  const { key, urgent, delay, seconds, expiry, source, subject } = message.options;
  const times = { placedAt, startedAt: run?.startedAt ?? null, retryAt: run?.retryAt ?? null };
  const state = stateOf(message);
  return { id, text, state, position, attempts, count, key, urgent, delay, seconds, expiry, source, subject, ...times };
}

function toMessage(queue: Queue, saved: SavedMessage): Message {
  const options = readOptions(saved);
  const isPlain = JSON.stringify(options) === JSON.stringify(NO_OPTIONS);
  const message = new Message(queue, readMessageText(saved.text), isPlain ? NO_OPTIONS : options, saved.placedAt);
  message.restoredId = readTrimmed(saved.id, 'id');
  message.position = readCount(saved.position, 'position', 0);
  message.attempts = readCount(saved.attempts, 'attempts', 0);
  message.count = readCount(saved.count, 'count', 1);
  return message;
}

function resumeRun(queue: Queue, message: Message, saved: SavedMessage): void {
  const startedAt = saved.startedAt ?? queue.context.now;
  // A message with its own time only runs that out, so that no lawn is watered twice. Any other is tried again.
  const retryAt = saved.retryAt ?? (message.options.seconds === null ? startedAt : null);
  queue.run = { message, id: message.id, waitedMs: startedAt - message.placedAt, startedAt, retryAt, isStuck: false };
  queue.isBusy = true;
}

/** Brings messages back, whatever the limits are: they were accepted once. One bad message refuses them all. */
export function restore(queue: Queue, saved: SavedQueue, resumesAt: number): void {
  const restored = saved.messages
    .map((row) => ({ row, message: toMessage(queue, row) }))
    .sort((a, b) => a.message.position - b.message.position);

  for (const { row, message } of restored) {
    if (row.state === 'processing' && !queue.run) resumeRun(queue, message, row);
    else queue.waiting.restore(message, row.state === 'delayed' || row.state === 'released' ? row.state : null);
    queue.accept(message);
  }
  if (saved.endedAt !== undefined) queue.startGap(saved.endedAt);
  queue.gapEndsAt = Math.max(queue.gapEndsAt, saved.gapEndsAt ?? -Infinity);
  if (restored.length > 0) queue.resumesAt = resumesAt;
  queue.advance();
  // It may have been in a gap, and then a Flow still waits to hear that it is idle.
  if (queue.activity === 'restarting') queue.isBusy = true;
}
