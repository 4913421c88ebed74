import { type ErrorCode, QueueError } from '../input/errors';
import { Message } from './message';
import type { MessageOptions } from './message-options';
import type { Queue } from './queue';
import { fitsInMessage } from '../input/text';

export interface Placement {
  /** False when the message was skipped as a duplicate. */
  accepted: boolean;
  /** The new message, or the earlier one that it was appended to or skipped for. */
  message: Message;
}

const NONE: readonly Message[] = [];

function refuse(queue: Queue, code: ErrorCode, max?: number): never {
  const error = new QueueError(code, { queue: queue.name, max });
  queue.context.events.emit({ type: 'refused', queue, error });
  throw error;
}

export function checkOpen(queue: Queue, options: MessageOptions): void {
  const { paused, closed } = queue.config;
  if (options.task?.kind !== 'command') {
    if (closed) refuse(queue, 'queue_closed');
  } else if (closed === 'name') {
    refuse(queue, 'queue_closed');
  } else if (paused === 'name') {
    refuse(queue, 'queue_paused');
  }
}

function checkGrowth(queue: Queue, messages: number, characters: number): void {
  const { usage, limits } = queue.context;
  if (messages > 0 && usage.messages + messages > limits.messages) refuse(queue, 'too_many_messages', limits.messages);
  if (characters > 0 && usage.characters + characters > limits.characters) refuse(queue, 'too_much_text', limits.characters);
}

/** The message that has to go for a new one to fit in the queue, if any. */
function overflowOf(queue: Queue): readonly Message[] {
  const { limit, when_full: whenFull } = queue.settings;
  if (queue.waiting.size < limit) return NONE;
  const oldest = whenFull === 'drop_oldest' ? queue.waiting.oldestOrdinary() : null;
  return oldest ? [oldest] : refuse(queue, 'queue_full', limit);
}

/** A replacement keeps the place of the old message, unless it has a delay to sit out or is more urgent. */
function takesPlaceOf(old: Message, options: MessageOptions): boolean {
  return options.delay === 0 && !old.isDelayed && (old.options.urgent || !options.urgent);
}

/** Every limit is judged on the state afterwards, and before anything changes. */
function add(queue: Queue, text: string, options: MessageOptions, replaced = NONE, predecessor?: Message): Placement {
  const { context } = queue;
  const leaving = replaced.length > 0 ? replaced : overflowOf(queue);
  let growth = text.length + options.key.length;
  for (const message of leaving) growth -= message.characters;
  checkGrowth(queue, 1 - leaving.length, growth);

  const inherited = predecessor?.options.urgent ? { ...options, urgent: true } : options;
  const message = new Message(queue, text, inherited, context.now);
  if (predecessor) queue.waiting.addInPlaceOf(predecessor, message);
  else queue.waiting.add(message);
  for (const old of leaving) queue.dequeue(old, leaving === replaced ? 'replaced' : 'overflow');
  queue.accept(message);
  context.events.emit({ type: 'placed', message });
  queue.advance();
  return { accepted: true, message };
}

function skip(queue: Queue, earlier: Message): Placement {
  queue.context.events.emit({ type: 'skipped', queue });
  return { accepted: false, message: earlier };
}

/** Null when the earlier message is full. */
function append(queue: Queue, earlier: Message, text: string): Placement | null {
  const joined = `${earlier.text}\n${text}`;
  if (!fitsInMessage(joined)) return null;
  checkGrowth(queue, 0, joined.length - earlier.text.length);
  earlier.count++;
  queue.rewrite(earlier, joined);
  return { accepted: true, message: earlier };
}

function placeKeyed(queue: Queue, text: string, options: MessageOptions): Placement {
  const duplicates = queue.waiting.withKey(options.foldedKey);
  const latest = duplicates.at(-1);
  const { processing } = queue;

  switch (options.onDuplicate) {
    case 'replace':
      return add(queue, text, options, duplicates, duplicates.find((old) => takesPlaceOf(old, options)));
    case 'append':
      return (latest && append(queue, latest, text)) ?? add(queue, text, options);
    case 'skip':
      return latest ? skip(queue, latest) : add(queue, text, options);
    case 'skip_while_busy': {
      const earlier = latest ?? (processing?.options.foldedKey === options.foldedKey ? processing : null);
      return earlier ? skip(queue, earlier) : add(queue, text, options);
    }
  }
}

export function place(queue: Queue, text: string, options: MessageOptions): Placement {
  checkOpen(queue, options);
  return options.key === '' ? add(queue, text, options) : placeKeyed(queue, text, options);
}

export function placeOnly(queue: Queue, text: string, options: MessageOptions): Placement {
  checkOpen(queue, options);
  return add(queue, text, options, [...queue.waiting]);
}
