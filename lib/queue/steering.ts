import type { Message } from './message';
import type { Queue } from './queue';

// Taking messages out of a queue, or letting them through. Each function gives the messages that it touched.

/** Which messages a call may touch: a pattern reaches fewer than a name. */
export type Reach = (message: Message) => boolean;

/** For waiting messages of one queue. */
export function cancel(messages: Message[]): Message[] {
  for (const message of messages) message.queue.dequeue(message, 'cancelled');
  messages[0]?.queue.advance();
  return messages;
}

export function clear(queue: Queue, reaches: Reach): Message[] {
  const messages = [...queue.waiting].filter(reaches);
  for (const message of messages) queue.dequeue(message, 'cleared');
  for (const active of queue.active.filter(({ message }) => reaches(message))) queue.finish(active, { outcome: 'failed', reason: 'cleared' });
  queue.advance();
  return messages;
}

/** Does nothing to messages that no pause keeps back. */
export function release(queue: Queue, max: number, reaches: Reach): Message[] {
  const { pauses, waiting, context } = queue;
  const retries = queue.active
    .filter((active) => active.retryAt !== null && reaches(active.message) && pauses.holdingRetry(active))
    .slice(0, max);
  for (const active of retries) active.isReleased = true;

  const released = retries.map(({ message }) => message);
  while (released.length < max) {
    const message = waiting.firstUnreleased((first) => reaches(first) && pauses.holding(first) !== null);
    if (!message) break;
    waiting.release(message);
    released.push(message);
  }
  for (const message of released) context.events.emit({ type: 'updated', message });
  queue.advance();
  return released;
}
