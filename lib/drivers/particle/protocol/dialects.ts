import { findCapability } from './catalog';
import { ErrorCode } from '../errors';

export type DialectName = 'readme' | 'library';
export type Value = boolean | number | string;

/** What differs between firmware written from the protocol's README and firmware built on its author's library. */
export interface Dialect {
  /** The key that names the instance in an argument. */
  instanceKey: 'i' | 'n';
  /** How a value is written in an argument. */
  encode(value: Value, capability?: string): Value;
  /** The failure codes that mean more than "no". Every code below 1 is a failure. */
  failures: Record<number, ErrorCode>;
}

/** In the library dialect this instance holds the board's settings. */
export const SETTINGS_INSTANCE = '0';

/** What the library's HomeySet returns when it stored the value in an int. */
export const STORED_AS_INTEGER = 1;

/** A board's float has about seven digits, and more of them may not fit the argument. */
function shorten(value: Value): Value {
  return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value;
}

/** Whether a reported value is the wanted one. The library reports two decimals, of a float with seven digits. */
export function isClose(reported: Value, wanted: Value): boolean {
  if (typeof reported !== 'number' || typeof wanted !== 'number') return reported === wanted;
  return Math.abs(reported - wanted) <= 0.005 + Math.abs(wanted) * 1e-6;
}

export const DIALECTS: Record<DialectName, Dialect> = {
  readme: {
    instanceKey: 'i',
    encode: (value) => (typeof value === 'boolean' ? Number(value) : shorten(value)),
    failures: {},
  },
  library: {
    instanceKey: 'n',
    // It reads 1 as false and any text as 0, so a boolean stays a boolean and a choice goes by its position.
    encode: (value, capability = '') => findCapability(capability)?.values?.indexOf(String(value)) ?? shorten(value),
    failures: { 0: 'not_on_board', [-2]: 'no_such_instance', [-3]: 'no_handler' },
  },
};

export function detectDialect(functions: string[], instances: string[]): DialectName {
  return functions.includes('HomeyConf') || instances.includes('0') ? 'readme' : 'library';
}
