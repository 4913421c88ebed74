import { fitsInMessage } from '../input/text';
import { overrule } from './attempts';
import { Message } from './message';
import type { MessageOptions } from './message-options';
import type { Queue } from './queue';
import { checkGrowth, checkOpen, checkRoomForAll, overflowOf } from './room';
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

function processingWithKey({ active }: Queue, foldedKey: string): Message[] {
  return active.map(({ message }) => message).filter(({ options }) => options.foldedKey === foldedKey);
}

/** A replacement keeps the place of the old message, unless it has a delay to sit out or is more urgent. */
function takesPlaceOf(old: Message, options: MessageOptions): boolean {
  return options.delay === 0 && !old.isDelayed && (old.options.urgent || !options.urgent);
}

/** Every limit is judged on the state afterwards, and before anything changes. */
function add(queue: Queue, text: string, options: MessageOptions, replaced = NONE, predecessor?: Message): Placement {
  const { context } = queue;
  const leaving = replaced.length > 0 ? replaced : overflowOf(queue) ?? NONE;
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
  const { context } = queue;
  const messages = arrivals.map(({ text, options }) => new Message(queue, text, options, context.now));
  checkRoomForAll(queue, messages, overtaken.filter(({ isWaiting }) => isWaiting));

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
