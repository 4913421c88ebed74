import { isNo, isOneOf, readYesNo } from '../../input/choices';
import { QueueError } from '../../input/errors';
import { readNumber } from '../../input/numbers';
import { isBlank, readText, readTrimmed } from '../../input/text';
import { wordFor } from '../capabilities';
import type { Capability, Value } from '../device';
import { isLevel } from '../words';

const OPEN = ['open', 'opened', 'up', 'geopend', 'omhoog'];
const CLOSED = ['closed', 'close', 'down', 'dicht', 'gesloten', 'omlaag'];
const PERCENT = ['%', 'percent', 'procent', 'pct'];
const DEGREES = ['°', 'degree', 'degrees', 'graad', 'graden'];
const CELSIUS = [...DEGREES, '°c', 'c', 'celsius', ...DEGREES.map((word) => `${word} celsius`)];
const FAHRENHEIT = ['°f', 'f', 'fahrenheit'];

/** Undefined for anything but a yes or a no. */
function toYesNo(text: string): boolean | undefined {
  try {
    return readYesNo(text, 'value');
  } catch {
    return undefined;
  }
}

/** Any word will do, but not one that asks for no press, or for several. */
function isPress(text: string): boolean {
  return toYesNo(text) ?? !/\d/.test(text);
}

function toBoolean({ id }: Capability, text: string): boolean | undefined {
  const isCovering = id.startsWith('windowcoverings_closed');
  return isCovering && isOneOf(text, [...OPEN, ...CLOSED]) ? isOneOf(text, CLOSED) : toYesNo(text);
}

function toChoice({ id, choices }: Capability, text: string): string | undefined {
  const named = choices.find((choice) => choice.id === text)
    ?? choices.find((choice) => isOneOf(text, [choice.id, choice.title]));
  if (named) return named.id;
  const synonyms = id.startsWith('windowcoverings_state')
    ? { up: isOneOf(text, OPEN), down: isOneOf(text, CLOSED), idle: isOneOf(text, ['stop']) }
    : { on: toYesNo(text) === true, off: toYesNo(text) === false };
  return Object.entries(synonyms).find(([word, isMeant]) => isMeant && choices.some((choice) => choice.id === word))?.[0];
}

/** The amount in the capability's own unit. NaN for a unit that is not its. */
function convert(capability: Capability, amount: number, unit: string): number {
  const isPercent = isOneOf(unit, PERCENT);
  if (isLevel(capability) && (isPercent || unit === '')) return isPercent || amount > 1 ? amount / 100 : amount;
  if (unit === '' || isOneOf(unit, [capability.units]) || (isPercent && capability.units === '%')) return amount;
  if (capability.units !== '°C') return NaN;
  if (isOneOf(unit, FAHRENHEIT)) return Math.round((amount - 32) / 0.18) / 10;
  return isOneOf(unit, CELSIUS) ? amount : NaN;
}

function toAmount(capability: Capability, text: string): number {
  if (capability.id.startsWith('windowcoverings_set') && isOneOf(text, [...OPEN, ...CLOSED])) return Number(isOneOf(text, OPEN));
  if (isLevel(capability) && isNo(text)) return 0;
  // "+10%" asks for a step, and would set a level.
  if (text.startsWith('+') && capability.min >= 0) return NaN;
  const [, digits, unit = ''] = /^(.*\d)\s*(\D*)$/.exec(text.replace(/[º˚]/, '°').normalize('NFKC')) ?? [];
  try {
    return convert(capability, readNumber(digits, 'value', -Infinity), unit.replace(/° /, '°').replace(/\.$/, ''));
  } catch (error) {
    if (error instanceof QueueError && error.code === 'ambiguous_number') throw error;
    return NaN;
  }
}

/** A tag can give 21.3 to a thermostat that goes by halves, so a number goes to the nearest step. */
function toNumber(capability: Capability, text: string): number | undefined {
  const { min, max, step } = capability;
  const amount = Number(wordFor(toAmount(capability, text)));
  if (!(amount >= min && amount <= max)) return undefined;
  if (!step) return amount;
  const base = Number.isFinite(min) ? min : 0;
  // A lamp that is asked for very little light must not go off.
  const steps = Math.max(Math.round((amount - base) / step), Number(isLevel(capability) && amount > base));
  return Math.min(Number((base + steps * step).toFixed(10)), max);
}

/** Reads a value as people type it. Undefined when it does not fit the capability. */
export function readValue(capability: Capability, typed: unknown): Value | undefined {
  if (capability.type === 'press') return isBlank(typed) || isPress(readTrimmed(typed, 'value')) || undefined;
  if (capability.type === 'string') return readText(typed, 'value');
  const text = readTrimmed(typed, 'value');
  if (capability.type === 'boolean') return toBoolean(capability, text);
  return capability.type === 'enum' ? toChoice(capability, text) : toNumber(capability, text);
}
