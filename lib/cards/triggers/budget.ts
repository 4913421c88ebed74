import { isOneOf } from '../../input/choices';
import { readCount } from '../../input/numbers';
import { type Fields, readEntries } from '../../input/objects';
import { DEFAULT_WORDS } from '../../queue/settings';

/** How often one trigger card may be fired. Homey is reported to switch Flows off above 10 a second or 100 a minute. */
export interface Budget {
  per_second: number;
  per_minute: number;
}

export const DEFAULT_BUDGET: Readonly<Budget> = { per_second: 8, per_minute: 90 };
const HIGHEST_BUDGET: Readonly<Budget> = { per_second: 1000, per_minute: 60_000 };

/** Gives `budget` with the changes as people type them. One bad value refuses them all. */
export function changeBudget(budget: Readonly<Budget>, typed: Fields): Budget {
  const changed = { ...budget };
  for (const [id, value] of readEntries(typed, ['per_second', 'per_minute'], 'setting')) {
    changed[id] = isOneOf(value, DEFAULT_WORDS) ? DEFAULT_BUDGET[id] : readCount(value, id, 1, HIGHEST_BUDGET[id]);
  }
  return changed;
}
