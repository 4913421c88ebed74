import { type ErrorCode, QueueError } from '../input/errors';
import { isCommand } from './kinds';
import { RESERVE } from './limits';
import type { Message } from './message';
import type { MessageOptions } from './message-options';
import type { Queue } from './queue';

// Whether a queue takes an arrival. These throw if it does not, before anything has changed.

function charactersOf(messages: readonly Message[]): number {
  return messages.reduce((sum, message) => sum + message.characters, 0);
}

function refuse(queue: Queue, code: ErrorCode, max?: number, count?: number): never {
  const error = new QueueError(code, { queue: queue.name, max, ...(count && { count }) });
  queue.context.events.emit({ type: 'refused', queue, error });
  throw error;
}

export function checkOpen(queue: Queue, { task }: MessageOptions): void {
  const { paused, closed } = queue.config;
  if (closed === 'name' || (closed && !(task && isCommand(task.kind)))) refuse(queue, 'queue_closed');
  // Someone is waiting for this one, with a finger on the button.
  if (paused === 'name' && task?.kind === 'command') refuse(queue, 'queue_paused');
}

function fitsInReserve(queue: Queue, messages: number, characters: number): boolean {
  const { started, waiting, context: { usage, limits } } = queue;
  if (started.size + waiting.size + messages > RESERVE.queue.messages) return false;
  return charactersOf([...queue.messages()]) + characters <= RESERVE.queue.characters
    && usage.messages + messages <= limits.messages + RESERVE.app.messages
    && usage.characters + characters <= limits.characters + RESERVE.app.characters;
}

export function checkGrowth(queue: Queue, messages: number, characters: number): void {
  const { usage, limits } = queue.context;
  const tooMany = messages > 0 && usage.messages + messages > limits.messages;
  const tooMuch = characters > 0 && usage.characters + characters > limits.characters;
  if (!(tooMany || tooMuch) || fitsInReserve(queue, messages, characters)) return;
  if (tooMany) refuse(queue, 'too_many_messages', limits.messages);
  refuse(queue, 'too_much_text', limits.characters);
}

/** The message that has to go for a new one to fit in the queue, if any. */
export function overflowOf(queue: Queue): [Message] | null {
  const { limit, when_full: whenFull } = queue.settings;
  if (queue.waiting.size < limit) return null;
  const oldest = whenFull === 'drop_oldest' ? queue.waiting.oldestOrdinary() : null;
  return oldest ? [oldest] : refuse(queue, 'queue_full', limit);
}

/** Nothing is dropped to make room for these. `leaving` may wait in any queue. */
export function checkRoomForAll(queue: Queue, messages: readonly Message[], leaving: readonly Message[]): void {
  const { limit } = queue.settings;
  for (const { options } of messages) checkOpen(queue, options);
  if (queue.waiting.size + messages.length - leaving.filter((old) => old.queue === queue).length > limit) {
    refuse(queue, messages.length > 1 ? 'not_all_fit' : 'queue_full', limit, messages.length);
  }
  checkGrowth(queue, messages.length - leaving.length, charactersOf(messages) - charactersOf(leaving));
}
