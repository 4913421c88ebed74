import { QueueError } from './errors';

const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/;
const COMMA_GROUPED = /^[+-]?[1-9]\d{0,2},\d{3}$/;
// A number tag can give 1.125, but only a person who groups thousands writes 1.500.
const DOT_GROUPED = /^[+-]?[1-9]\d{0,2}\.\d\d0$/;

export function tidy(text: string): string {
  return text.normalize('NFKC').trim().toLowerCase().replace('−', '-')
    .replace(/(?<=\d) (?=\d{3}(?!\d))/g, '');
}

function toNumber(tidied: string): number {
  return DECIMAL.test(tidied) ? Number(tidied.replace(',', '.')) : NaN;
}

/** NaN for what is no number. Refuses what could be two. */
export function toUnambiguousNumber(tidied: string, field: string): number {
  if (!COMMA_GROUPED.test(tidied) && !DOT_GROUPED.test(tidied)) return toNumber(tidied);
  throw new QueueError('ambiguous_number', { field, value: tidied, first: tidied.replace(/[.,]/, ''), second: toNumber(tidied) });
}

/** The number that a message holds, or 0. */
export function numberIn(message: string): number {
  const text = tidy(message);
  const number = COMMA_GROUPED.test(text) ? NaN : toNumber(text);
  return Number.isFinite(number) ? number : 0;
}
