import { QueueError, quote } from './errors';
import { isOff } from './choices';
import { readTrimmed } from './text';

/** Minutes after midnight. A range that ends before it starts goes through midnight. */
export interface Range {
  from: number;
  to: number;
}

interface TimeOfDay {
  minutes: number;
  /** `7` and `10:30` could be on either clock. `07:00`, `22` and `10pm` cannot. */
  clock: 12 | 24 | 'either';
}

const DAY = 24 * 60;
const HALF_DAY = DAY / 2;

const UNTIL = /\p{Pd}>?|[−→]|tot en met|tot?|till?|until|and|t\/m|en/u;
const RANGE = new RegExp(`^(?:(?:from|between|van|vanaf|tussen) )?(.+?) ?(?:${UNTIL.source}) ?(.+?)\\.?$`, 'u');
const TIME = /^(\d\d?)(?:(?:[:.,]| ?[hu] ?| uur )?([0-5]\d)(?::00)?)? ?(?:([ap])\.? ?m\.?|h|hrs?|hours|u|uur|o'clock)?$/;
const PARTS_OF_DAY: ReadonlyArray<[RegExp, string]> = [
  [/(12 )?(midnight|middernacht)/g, '12am'],
  [/(12 )?\b(noon|midday)/g, '12pm'],
  [/( uur)? (in the morning|'?s[ -]?(ochtends|morgens))/g, 'am'],
  [/( uur)? (in the (afternoon|evening)|'?s[ -]?(middags|avonds))/g, 'pm'],
  [/(?<=(?<![\d:.])(?:[6-9]|1[01])(?:[:.]\d\d)?)( uur)? (at night|'?s[ -]?nachts)/g, 'pm'],
  [/( uur)? (at night|'?s[ -]?nachts)/g, 'am'],
];
/** What `readQuietHours` gives, which must read back as itself. */
const CANONICAL = /^\d\d:\d\d-\d\d:\d\d$/;

function tidy(text: string): string {
  const plain = text.normalize('NFKC').toLowerCase().replace(/[‘’]/g, "'").replace(/\s+/g, ' ');
  return PARTS_OF_DAY.reduce((result, [words, short]) => result.replace(words, short), plain);
}

function toTimeOfDay(text: string): TimeOfDay | null {
  const [, hourText, minuteText = '0', half] = TIME.exec(text) ?? [];
  if (hourText === undefined) return null;
  const hour = Number(hourText);
  const minutes = hour * 60 + Number(minuteText);
  if (minutes > DAY || (half === 'a' && hour > 12)) return null;
  if (half) return { minutes: (minutes % HALF_DAY) + (half === 'p' ? HALF_DAY : 0), clock: 12 };
  return { minutes: minutes % DAY, clock: hour > 12 || hourText.startsWith('0') ? 24 : 'either' };
}

function format({ from, to }: Range): string {
  const twoDigits = (number: number): string => String(Math.floor(number)).padStart(2, '0');
  return [from, to].map((minutes) => `${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`).join('-');
}

/** Every range that the two times can mean. */
function readings(from: TimeOfDay, to: TimeOfDay): Range[] {
  const literal = { from: from.minutes, to: to.minutes };
  const shortest = (to.minutes - from.minutes + DAY) % HALF_DAY || HALF_DAY;
  const startingAt = (start: number): Range => ({ from: start, to: (start + shortest) % DAY });

  if (from.clock === 'either' && to.clock === 'either') return [0, HALF_DAY].map((half) => startingAt((from.minutes % HALF_DAY) + half));
  // `1-3pm` and `10-7am` are common, and mean the shorter range.
  if (from.clock === 'either' && to.clock === 12) return [startingAt((to.minutes - shortest + DAY) % DAY)];
  if (from.clock === 12 && to.clock === 'either' && startingAt(from.minutes).to !== to.minutes) return [startingAt(from.minutes), literal];
  // Taken as it stands, `10.30-06.30` is twenty hours.
  if (from.clock === 'either' && to.clock === 24 && to.minutes > 0 && to.minutes < from.minutes) {
    return [literal, { from: (from.minutes + HALF_DAY) % DAY, to: to.minutes }];
  }
  return [literal];
}

/** Gives the form `22:00-07:00`, or null for off. */
export function readQuietHours(value: unknown, field: string): string | null {
  if (isOff(value)) return null;
  const text = tidy(readTrimmed(value, field));
  const details = { field, value: quote(value) };
  const [from, to] = RANGE.exec(text)?.slice(1).map(toTimeOfDay) ?? [];
  if (!from || !to) throw new QueueError('not_a_range', details);
  if (from.minutes === to.minutes) throw new QueueError('empty_range', details);

  const ranges = CANONICAL.test(text.replaceAll(' ', '')) ? [{ from: from.minutes, to: to.minutes }] : readings(from, to);
  const [first = '', second] = ranges.map(format);
  if (second) throw new QueueError('ambiguous_time', { ...details, first, second });
  return first;
}

export function minutesOf(canonical: string): Range {
  const [fromHour = 0, fromMinute = 0, toHour = 0, toMinute = 0] = canonical.split(/[:-]/).map(Number);
  return { from: fromHour * 60 + fromMinute, to: toHour * 60 + toMinute };
}

/** `11:00-06:00` is taken as it stands, but may well be a night that was typed on the 12-hour clock. */
export function mayBeMistypedNight(canonical: string): boolean {
  const { from, to } = minutesOf(canonical);
  return to > 0 && to < from && from < HALF_DAY + 60;
}
