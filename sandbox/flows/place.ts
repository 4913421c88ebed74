import { isRecord, messageOf, show, Values } from '../values';

/** A fault in a Flow or a Flow file, with the place where it is. */
export class PlacedError extends Error {
  constructor(place: string, problem: string) {
    super(`${place}: ${problem}`);
  }
}

/** Runs a check, and adds the place to what it throws. */
export function at<T>(place: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof PlacedError ? error : new PlacedError(place, messageOf(error));
  }
}

const KINDS = {
  text: (value: unknown) => typeof value === 'string',
  'true or false': (value: unknown) => typeof value === 'boolean',
  'a number': Number.isFinite,
  'a number of seconds': (value: unknown) => typeof value === 'number' && value >= 0 && value <= 24 * 86_400,
  'a list': Array.isArray,
  'an object': isRecord,
};

export type Shape = Record<string, keyof typeof KINDS>;

export function checkShape(place: string, value: unknown, shape: Shape, required: string[] = []): asserts value is Values {
  if (!isRecord(value)) throw new PlacedError(place, `expected an object, not ${show(value)}`);
  for (const [key, field] of Object.entries(value)) {
    const kind = Object.hasOwn(shape, key) ? shape[key] : undefined;
    if (!kind) throw new PlacedError(place, `${show(key)} does not belong here. Allowed: ${Object.keys(shape).join(', ')}`);
    if (field !== undefined && !KINDS[kind](field)) throw new PlacedError(place, `"${key}" must be ${kind}, not ${show(field)}`);
  }
  const missing = required.find((key) => value[key] === undefined);
  if (missing) throw new PlacedError(place, `"${missing}" is missing`);
}
