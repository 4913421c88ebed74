import { isOneOf } from '../../input/choices';
import { readCount } from '../../input/numbers';
import { type Fields, readEntries } from '../../input/objects';
import { DEFAULT_WORDS } from '../../queue/settings';

/** How often one trigger card may be fired. */
export interface Budget {
  per_second: number;
  per_minute: number;
}

export const DEFAULT_BUDGET: Readonly<Budget> = { per_second: 8, per_minute: 90 };
/** Users report that Homey switches Flows off above this. */
export const REPORTED_LIMIT: Readonly<Budget> = { per_second: 10, per_minute: 100 };
const HIGHEST_BUDGET: Readonly<Budget> = { per_second: 1000, per_minute: 60_000 };

/** Gives `budget` with the changes as people type them. One bad value refuses them all. */
export function changeBudget(budget: Readonly<Budget>, typed: Fields): Budget {
  const changed = { ...budget };
  for (const [id, value] of readEntries(typed, ['per_second', 'per_minute'], 'setting')) {
    changed[id] = isOneOf(value, DEFAULT_WORDS) ? DEFAULT_BUDGET[id] : readCount(value, id, 1, HIGHEST_BUDGET[id]);
  }
  return changed;
}

export function exceedsReportedLimit(budget: Readonly<Budget>): boolean {
  return budget.per_second > REPORTED_LIMIT.per_second || budget.per_minute > REPORTED_LIMIT.per_minute;
}
