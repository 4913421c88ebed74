import { QueueError, quote } from './errors';
import { toUnambiguousNumber } from './number-text';

const MINUTE = 60;
const HOUR = 3600;

const UNITS: ReadonlyArray<[RegExp, number]> = [
  [/^(ms|msecs?|millisecond(s|e|en|es)?)$/, 0.001],
  [/^(s|secs?|second(s|e|en|es)?)$/, 1],
  [/^(m|mins?|minutes?|minuut|minuten)$/, MINUTE],
  [/^(h|hrs?|hours?|u|uur|uren)$/, HOUR],
  [/^(d|days?|dag|dagen)$/, 86_400],
  [/^(w|weeks?|weken)$/, 604_800],
];

const PART = /(-?[\d.,]+(?:e[+-]\d+)?) *([a-z]+)\.?(,? (?:and|en) |[,;] *| *)/gy;
const WITH_COLON = /^(\d+):([0-5]\d)(?::([0-5]\d))? *([a-z]*)$/;
/** `7.30` and `07.15` are written as on a clock. A number tag gives `7.3` and `7.15`, which are decimals. */
const CLOCK_LIKE = /^(?:\d+[.,][1-5]0|0\d[.,](?!00)[0-5]\d)$/;

/** Rewritten as amounts and units. A unit alone is not taken for one of it: that is what an empty tag leaves. */
const SHORTHAND: ReadonlyArray<[RegExp, string]> = [
  [/^\d+ ?(h|hours?|u|uur) ?\d\d$/, '$&m'],
  [/^\d+ ?(m|min|minutes?|minuut|minuten) ?[0-5]\d$/, '$&s'],
  [/^(half an hour|(een )?half ?uur)$/, '30 min'],
  [/^(een )?kwartier$/, '15 min'],
  [/^(an?|one|een|één|per) (?=[a-z]+$)/, '1 '],
];

interface Part {
  seconds: number;
  unit: number;
  beforeComma: boolean;
}

/** Such as `1 h 30 min`, which reads the same in both languages. */
function format(seconds: number): string {
  const ms = Math.round(seconds * 1000);
  const minutes = Math.floor(ms / 60_000);
  const amounts = { h: Math.floor(minutes / 60), min: minutes % 60, s: (ms % 60_000) / 1000 };
  return Object.entries(amounts).filter(([, amount]) => amount > 0).map(([unit, amount]) => `${amount} ${unit}`).join(' ') || '0 s';
}

function refuseBoth(text: string, field: string, first: number, second: number): never {
  throw new QueueError('ambiguous_time', { field, value: quote(text), first: format(first), second: format(second) });
}

function secondsIn(unit: string): number {
  return UNITS.find(([spelling]) => spelling.test(unit))?.[1] ?? NaN;
}

function toPart([text, amount = '', spelling = '', separator = '']: RegExpMatchArray, field: string): Part {
  const unit = secondsIn(spelling);
  const seconds = toUnambiguousNumber(amount, field) * unit;
  if ((unit === HOUR || unit === MINUTE) && CLOCK_LIKE.test(amount)) {
    const [whole = 0, sixtieths = 0] = amount.split(/[.,]/).map(Number);
    refuseBoth(text, field, whole * unit + (sixtieths * unit) / 60, seconds);
  }
  return { seconds, unit, beforeComma: /[,;]/.test(separator) };
}

/** The parts of one time go from large units to small. `1 min, 90 s` does too, but nobody writes one time so. */
function isList(parts: Part[]): boolean {
  return parts.some(({ unit, beforeComma }, index) => {
    const next = parts[index + 1];
    return next !== undefined && (next.unit >= unit || (beforeComma && next.seconds >= unit));
  });
}

function fromColons([text, first, second, third, spelling]: RegExpMatchArray, field: string): number {
  const sixtieths = Number(first) * 60 + Number(second);
  const unit = spelling ? secondsIn(spelling) : undefined;
  if (third !== undefined) return (unit ?? HOUR) === HOUR ? sixtieths * MINUTE + Number(third) : NaN;
  if (unit === undefined && sixtieths === 0) return 0;
  if (unit === undefined) refuseBoth(text, field, sixtieths * MINUTE, sixtieths);
  return unit === HOUR || unit === MINUTE ? (sixtieths * unit) / 60 : NaN;
}

/** The seconds in `1,5 min`, `1h30`, `1:30 h` or `1 hour and 30 minutes`. NaN for what is no time; refuses what could be two. */
export function toTime(tidied: string, field: string): number {
  const withColon = WITH_COLON.exec(tidied);
  if (withColon) return fromColons(withColon, field);

  const text = SHORTHAND.reduce((result, [short, full]) => result.replace(short, full), tidied);
  const matches = [...text.matchAll(PART)];
  if (matches.map(([part]) => part).join('') !== text) return NaN;
  const parts = matches.map((match) => toPart(match, field));
  const negative = parts.find(({ seconds }) => seconds < 0);
  const total = negative?.seconds ?? parts.reduce((sum, { seconds }) => sum + seconds, 0);
  if (total >= 0 && isList(parts)) {
    throw new QueueError(field === 'retry_delay' ? 'list_of_delays' : 'list_of_times', { field, value: quote(text), total: format(total) });
  }
  return total;
}
