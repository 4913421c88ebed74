import { isOff, readChoice } from './choices';
import { QueueError, quote } from './errors';
import { MAX_DAYS } from './limits';
import { readTrimmed } from './text';

const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/;
const COMMA_GROUPED = /^[+-]?[1-9]\d{0,2},\d{3}$/;
// A number tag can give 1.125, but only a person who groups thousands writes 1.500.
const DOT_GROUPED = /^[+-]?[1-9]\d{0,2}\.\d\d0$/;

const UNITS: ReadonlyArray<[RegExp, number]> = [
  [/^(ms|msecs?|millisecond(s|e|en|es)?)$/, 0.001],
  [/^(s|secs?|second(s|e|en|es)?)$/, 1],
  [/^(m|mins?|minutes?|minuut|minuten)$/, 60],
  [/^(h|hrs?|hours?|u|uur|uren)$/, 3600],
  [/^(d|days?|dag|dagen)$/, 86_400],
  [/^(w|weeks?|weken)$/, 604_800],
];

function tidy(text: string): string {
  return text.normalize('NFKC').trim().toLowerCase().replace('−', '-')
    .replace(/(?<=\d) (?=\d{3}(?!\d))/g, '');
}

function toNumber(text: string): number {
  return DECIMAL.test(text) ? Number(text.replace(',', '.')) : NaN;
}

function toUnambiguousNumber(text: string, field: string): number {
  if (COMMA_GROUPED.test(text) || DOT_GROUPED.test(text)) throw new QueueError('ambiguous_number', { field, value: text });
  return toNumber(text);
}

/** The number that a message holds, or 0. */
export function numberIn(message: string): number {
  const text = tidy(message);
  const number = COMMA_GROUPED.test(text) ? NaN : toNumber(text);
  return Number.isFinite(number) ? number : 0;
}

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

/** Reads `90`, `1,5 min`, `1h30` or `1 hour and 30 minutes`. NaN for anything else. */
function toDuration(typed: string, field: string, bareUnit: number): number {
  const bare = toUnambiguousNumber(typed, field);
  if (!Number.isNaN(bare)) return bare * bareUnit;

  const text = typed.replace(/(?<=[a-z])(,? (and|en) |, )/g, ' ').replace(/^\d+ ?[hu] ?\d\d$/, '$&m');
  const parts = [...text.matchAll(/(-?[\d.,]+) *([a-z]+)\.? */gy)];
  if (parts.map(([part]) => part).join('') !== text) return NaN;
  return parts.reduce((total, [, amount = '', unit = '']) => {
    const unitSeconds = UNITS.find(([spelling]) => spelling.test(unit))?.[1] ?? NaN;
    const seconds = toUnambiguousNumber(amount, field) * unitSeconds;
    return seconds < 0 ? -Number.MAX_SAFE_INTEGER : total + seconds;
  }, 0);
}

/** A time in seconds, to the millisecond. `bareUnit` is the seconds that a number without a unit counts for. */
export function readSeconds(value: unknown, field: string, bareUnit = 1): number {
  const seconds = typeof value === 'number' ? value * bareUnit : toDuration(tidy(readTrimmed(value, field)), field, bareUnit);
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

const SECONDS_IN = { seconds: 1, minutes: 60, hours: 3600, days: 86_400 };

/** The seconds in a card's number and the unit that was chosen beside it. */
export function readAmount(amount: unknown, unit: unknown): number {
  const chosen = readChoice(unit, 'unit', {
    seconds: ['second', 'sec', 's', 'seconde', 'seconden'],
    minutes: ['minute', 'min', 'minuut', 'minuten'],
    hours: ['hour', 'h', 'uur', 'uren'],
    days: ['day', 'd', 'dag', 'dagen'],
  });
  const seconds = readSeconds(readNumber(amount, 'amount', 0), 'amount', SECONDS_IN[chosen]);
  if (seconds === 0) throw new QueueError('amount_zero', { field: 'amount' });
  return seconds;
}
