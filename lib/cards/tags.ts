import { toSeconds } from '../queue/clock';
import type { StartedEvent } from '../queue/events';
import type { Message } from '../queue/message';
import { numberIn } from '../input/number-text';

export type Tags = Record<string, string | number | boolean>;

/** Stands for a message that is not there, as it does in Flow Queue Bus. */
export const NO_MESSAGE = '-';

export function messageTags(message: Message): Tags {
  return { queue: message.queue.name, id: message.id, message: message.text, attempts: message.attempts };
}

export function processingTags({ message, attempts, waiting, waitedMs }: StartedEvent): Tags {
  const { key, source, subject } = message.options;
  const { count, text } = message;
  const waited = toSeconds(waitedMs);
  return { ...messageTags(message), attempts, waiting, waited, number: numberIn(text), key, count, source, subject };
}
