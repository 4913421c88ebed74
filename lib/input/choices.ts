import { QueueError, quote } from './errors';
import { labelOf } from './labels';
import { readTrimmed } from './text';

/** For each choice, the other words that people use for it, in English and Dutch. */
export type Synonyms<Choice extends string> = Readonly<Record<Choice, readonly string[]>>;

const YES = ['yes', 'y', 'true', 'on', '1', 'ja', 'j', 'waar', 'aan'];
const NO = ['no', 'n', 'false', 'off', '0', 'nee', 'onwaar', 'uit'];
const OFF = ['off', 'no', 'none', 'never', 'false', 'uit', 'nee', 'geen', 'nooit'];

/** `Drop oldest`, `drop-oldest` and `dropOldest` all give `dropoldest`. */
function toWord(text: string): string {
  return text.normalize('NFKC').trim().toLowerCase().replace(/(?<=\p{L})[\s_-]+/gu, '');
}

export function isOneOf(value: unknown, words: readonly string[]): boolean {
  return typeof value === 'string' && words.map(toWord).includes(toWord(value));
}

export function isNo(value: unknown): boolean {
  return value === false || value === 0 || isOneOf(value, NO);
}

/** For a setting that is a number or a time when it is on. */
export function isOff(value: unknown): boolean {
  return value === null || value === false || isOneOf(value, OFF);
}

export function readYesNo(value: unknown, field: string): boolean {
  const text = readTrimmed(value, field);
  if (isOneOf(text, YES)) return true;
  if (isOneOf(text, NO)) return false;
  throw new QueueError('not_yes_or_no', { field, value: quote(value) });
}

/** Takes a choice by its id, a synonym, or the words that the user sees for it. */
export function readChoice<Choice extends string>(value: unknown, field: string, synonyms: Synonyms<Choice>): Choice {
  const text = readTrimmed(value, field);
  const choices = Object.keys(synonyms) as Choice[];
  const choice = choices.find((id) => id === text)
    ?? choices.find((id) => isOneOf(text, [id, ...synonyms[id]]))
    ?? choices.find((id) => isOneOf(text, Object.values(labelOf(field, id) ?? {})));
  if (choice === undefined) throw new QueueError('not_a_choice', { field, value: quote(value), choices: choices.join() });
  return choice;
}
