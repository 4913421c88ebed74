import { type ErrorCode, QueueError } from '../input/errors';
import { fitsInMessage } from '../input/text';
import { OVERRULED } from './attempts';
import { isCommand } from './kinds';
import { RESERVE } from './limits';
import { Message } from './message';
import type { MessageOptions } from './message-options';
import type { Queue } from './queue';
import { obstacleTo } from './waits';

export interface Placement {
  /** False when the message was skipped as a duplicate. */
  accepted: boolean;
  /** The new message, or the earlier one that it was appended to or skipped for. */
  message: Message;
}

/** A message to be. */
export interface Arrival {
  text: string;
  options: MessageOptions;
}

const NONE: readonly Message[] = [];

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

function fitsInReserve({ active, waiting, context: { usage, limits } }: Queue, messages: number, characters: number): boolean {
  if (active.length + waiting.size + messages > RESERVE.queue.messages) return false;
  const held = [...active.map(({ message }) => message), ...waiting].reduce((sum, message) => sum + message.characters, 0);
  return held + characters <= RESERVE.queue.characters
    && usage.messages + messages <= limits.messages + RESERVE.app.messages
    && usage.characters + characters <= limits.characters + RESERVE.app.characters;
}

function checkGrowth(queue: Queue, messages: number, characters: number): void {
  const { usage, limits } = queue.context;
  const tooMany = messages > 0 && usage.messages + messages > limits.messages;
  const tooMuch = characters > 0 && usage.characters + characters > limits.characters;
  if (!(tooMany || tooMuch) || fitsInReserve(queue, messages, characters)) return;
  if (tooMany) refuse(queue, 'too_many_messages', limits.messages);
  refuse(queue, 'too_much_text', limits.characters);
}

/** What waits, for its turn or for a retry, ends now, and an attempt that is under way gets none. */
export function overrule(message: Message): void {
  if (message.isWaiting) message.queue.dequeue(message, 'replaced');
  const { active } = message;
  if (!active) return;
  active.isOverruled = true;
  if (active.retryAt !== null) message.queue.finish(active, OVERRULED);
}

function processingWithKey({ active }: Queue, foldedKey: string): Message[] {
  return active.map(({ message }) => message).filter(({ options }) => options.foldedKey === foldedKey);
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
  if (options.key !== '' && options.onDuplicate === 'replace') processingWithKey(queue, options.foldedKey).forEach(overrule);
  queue.accept(message);
  context.events.emit({ type: 'placed', message });
  // One that only joins the back of a line changes nothing about what starts.
  if (!message.previous || leaving.length > 0 || options.key !== '') queue.advance();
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

  switch (options.onDuplicate) {
    case 'replace':
      return add(queue, text, options, duplicates, duplicates.find((old) => takesPlaceOf(old, options)));
    case 'append':
      return (latest && append(queue, latest, text)) ?? add(queue, text, options);
    case 'skip':
      return latest ? skip(queue, latest) : add(queue, text, options);
    case 'skip_while_busy': {
      const earlier = latest ?? processingWithKey(queue, options.foldedKey)[0];
      return earlier ? skip(queue, earlier) : add(queue, text, options);
    }
  }
}

export function place(queue: Queue, text: string, options: MessageOptions): Placement {
  checkOpen(queue, options);
  return options.key === '' ? add(queue, text, options) : placeKeyed(queue, text, options);
}

/** The same timed text does not wait twice. An urgent one moves the earlier one ahead. */
export function placeOnce(queue: Queue, text: string, options: MessageOptions): Placement {
  checkOpen(queue, options);
  const isSame = (other: Message): boolean => other.text === text && other.kind === 'message' && other.options.seconds !== null;
  const earlier = [...queue.waiting].find((other) => isSame(other) && !other.isDelayed);
  if (!earlier) return add(queue, text, options);

  if (options.urgent && !earlier.options.urgent) {
    earlier.options = { ...earlier.options, urgent: true };
    if (earlier.isReleased) queue.waiting.release(earlier);
    else queue.waiting.putInOrder(earlier);
    queue.context.events.emit({ type: 'updated', message: earlier });
    queue.advance();
  }
  return skip(queue, earlier);
}

/** Places all or none, and drops nothing to make room. What they overtake may be in any queue, and ends as replaced. */
export function placeAll(queue: Queue, arrivals: readonly Arrival[], overtaken: readonly Message[]): Message[] {
  const { context, settings: { limit } } = queue;
  const leaving = overtaken.filter(({ isWaiting }) => isWaiting);
  const messages = arrivals.map(({ text, options }) => new Message(queue, text, options, context.now));
  const characters = (some: Message[]): number => some.reduce((sum, message) => sum + message.characters, 0);
  for (const { options } of messages) checkOpen(queue, options);
  if (queue.waiting.size + messages.length - leaving.filter((old) => old.queue === queue).length > limit) {
    refuse(queue, messages.length > 1 ? 'not_all_fit' : 'queue_full', limit, messages.length);
  }
  checkGrowth(queue, messages.length - leaving.length, characters(messages) - characters(leaving));

  overtaken.forEach(overrule);
  for (const message of messages) {
    queue.waiting.add(message);
    queue.accept(message);
    context.events.emit({ type: 'placed', message });
  }
  for (const touched of new Set([...overtaken.map((old) => old.queue), queue])) touched.advance();
  return messages;
}

/** Places it only if it starts now. */
export function placeIfFree(queue: Queue, options: MessageOptions): boolean {
  const { config, waiting, pauses, settings, context } = queue;
  queue.advance();
  const trial = new Message(queue, '', options, context.now);
  const isOpen = !config.closed && waiting.size < settings.limit && !pauses.holding(trial);
  const isFree = isOpen && queue.hasRoom && !waiting.nextToStart(pauses) && queue.activity !== 'restarting' && !obstacleTo(trial);
  if (isFree) add(queue, '', options);
  return isFree;
}

export function placeOnly(queue: Queue, text: string, options: MessageOptions): Placement {
  checkOpen(queue, options);
  return add(queue, text, options, [...queue.waiting]);
}
