import { isOff, readChoice } from './choices';
import { QueueError, quote } from './errors';
import { MAX_DAYS } from './limits';
import { tidy, toUnambiguousNumber } from './number-text';
import { readTrimmed } from './text';
import { toTime } from './time-text';

export function readNumber(value: unknown, field: string, min: number, max = Infinity): number {
  const number = typeof value === 'number' ? value : toUnambiguousNumber(tidy(readTrimmed(value, field)), field);
  if (!Number.isFinite(number)) throw new QueueError('not_a_number', { field, value: quote(value) });
  if (number < min) throw new QueueError('too_small', { field, value: quote(value), min });
  if (number > max) throw new QueueError('too_large', { field, value: quote(value), max });
  return number;
}

export function readCount(value: unknown, field: string, min: number, max = Infinity): number {
  const count = readNumber(value, field, min, max);
  if (!Number.isInteger(count)) throw new QueueError('not_whole', { field, value: quote(value) });
  return count;
}

function toSeconds(text: string, field: string, bareUnit: number): number {
  const bare = toUnambiguousNumber(text, field);
  return Number.isNaN(bare) ? toTime(text, field) : bare * bareUnit;
}

/** A time in seconds, to the millisecond. `bareUnit` is the seconds that a number without a unit counts for. */
export function readSeconds(value: unknown, field: string, bareUnit = 1): number {
  const seconds = typeof value === 'number' ? value * bareUnit : toSeconds(tidy(readTrimmed(value, field)), field, bareUnit);
  if (Number.isNaN(seconds)) throw new QueueError('not_a_time', { field, value: quote(value) });
  if (seconds < 0) throw new QueueError('too_small', { field, value: quote(value), min: 0 });
  if (seconds > MAX_DAYS * 86_400) throw new QueueError('time_too_long', { field, value: quote(value), days: MAX_DAYS });
  return Math.round(seconds * 1000) / 1000;
}

export function readSecondsOrOff(value: unknown, field: string): number | null {
  return isOff(value) ? null : readSeconds(value, field);
}

/** For a time at which 0 could mean "at once" as well as "never". */
export function readTimeoutOrOff(value: unknown, field: string): number | null {
  const seconds = readSecondsOrOff(value, field);
  if (seconds === 0) throw new QueueError('time_zero', { field });
  return seconds;
}

/** An error may quote them, and these read the same in both languages. */
const UNIT_SYMBOLS = { seconds: 's', minutes: 'min', hours: 'h', days: 'd' };

/** The seconds in a card's number and the unit that was chosen beside it. */
export function readAmount(amount: unknown, unit: unknown): number {
  const chosen = readChoice(unit, 'unit', {
    seconds: ['second', 'sec', 's', 'seconde'],
    minutes: ['minute', 'min', 'minuut'],
    hours: ['hour', 'h', 'uren'],
    days: ['day', 'd', 'dag'],
  });
  if (readNumber(amount, 'amount', -Infinity) < 0) throw new QueueError('amount_zero', { field: 'amount' });
  // Read together with its unit, because 1.30 is a plain number but 1.30 hours is not a plain time.
  const seconds = readSeconds(`${amount} ${UNIT_SYMBOLS[chosen]}`, 'amount');
  if (seconds === 0) throw new QueueError('amount_zero', { field: 'amount' });
  return seconds;
}
