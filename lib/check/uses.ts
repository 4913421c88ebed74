import { isRecord } from '../homey/web-api/records';
import { isNo, isOff, isOneOf } from '../input/choices';
import { readTarget } from '../input/names';
import type { Fields } from '../input/objects';
import { pickedName } from '../input/picked';
import { isBlank } from '../input/text';
import { DEFAULT_WORDS } from '../queue/settings';

/** A device or a zone that was picked on a card. */
export interface Picked {
  id: string;
  name: string;
}

/** One of this app's cards in a Flow, cut down to what the check needs. */
export interface Use {
  flow: Flow;
  card: string;
  /** A name or a pattern. Null when it holds a tag, and so could be any queue. */
  queue: string | null;
  /** The card gives its message a time. */
  isTimed?: boolean;
  /** A cooldown that is felt. A short one may be there to ask whether the queue is silent. */
  isLongTurn?: boolean;
  /** The setting that the card turns on. */
  turnsOn?: string;
  picks?: Picked[];
  /** It ends the Flow's message or turn in the same instant as the Flow starts its work. */
  endsAtOnce?: 'message' | 'turn';
}

export interface Flow {
  /** Empty when only the cards' saved arguments could be read. */
  name: string;
  enabled: boolean;
  advanced: boolean;
}

const DEVICE_COMMAND_QUEUE = 'devices';
const LONG_UNITS = ['minutes', 'hours', 'days'];
const LONG_SECONDS = 20;

export function holdsTag(text: unknown): boolean {
  return typeof text === 'string' && text.includes('[[') && text.includes(']]');
}

/** Undefined when no queue can have that name. */
function queueOf(card: string, { queue }: Fields): string | null | undefined {
  const typed = pickedName(queue);
  if (holdsTag(typed)) return null;
  if (isBlank(typed) && (card === 'device_switch' || card === 'device_set')) return DEVICE_COMMAND_QUEUE;
  try {
    return readTarget(typed);
  } catch {
    return undefined;
  }
}

function picksIn({ target, device, master }: Fields): Picked[] {
  return [target, device, master].filter(isRecord).flatMap(({ id, zone, kind, name }) => {
    const pickedId = kind === undefined ? id : zone;
    return typeof pickedId === 'string' && typeof name === 'string' ? [{ id: pickedId, name }] : [];
  });
}

function settingTurnedOn({ setting, value }: Fields): string | undefined {
  // A gap of 0 is none, but handling after 0 seconds is at once.
  const isTurnedOff = isOff(value) || isOneOf(value, DEFAULT_WORDS) || (setting === 'gap' && isNo(value));
  return typeof setting === 'string' && !isTurnedOff ? setting : undefined;
}

/** Null for a card that names no queue. */
export function toUse(flow: Flow, card: string, args: Fields): Use | null {
  const queue = queueOf(card, args);
  if (queue === undefined) return null;
  if (card === 'queue_configure') return { flow, card, queue, turnsOn: settingTurnedOn(args) };
  if (card === 'turn_if_free') return { flow, card, queue, isLongTurn: isOneOf(args.unit, LONG_UNITS) || Number(args.amount) >= LONG_SECONDS };
  if (card.startsWith('device_')) return { flow, card, queue, picks: picksIn(args) };
  const isTimed = card === 'message_announce' || card === 'message_place_timed' || !isBlank(args.seconds) || !isBlank(args.duration);
  return { flow, card, queue, isTimed };
}
