import { Loose, pairsOf, readLoose, Scalar } from './loose-json';

/** One value out of a `Homey` event: of a capability, or of a setting in the library dialect. */
export interface Reading {
  instance: string;
  name: string;
  value: Scalar;
}

/** A setting's report is `{"value":"30"}`. With `min` or `label` in that place it holds no value. */
function valuesIn(value: Loose): Scalar[] {
  if (!Array.isArray(value)) return [value];
  return pairsOf(value).flatMap(([key, inner]) => (key === 'value' && !Array.isArray(inner) ? [inner] : []));
}

/** A malformed report holds no readings at all: in one that was cut off, even a number may be incomplete. */
export function readReport(data: string): Reading[] {
  try {
    return pairsOf(readLoose(data)).flatMap(([instance, values]) => (
      pairsOf(values).flatMap(([name, reported]) => valuesIn(reported).map((value) => ({ instance, name, value })))
    ));
  } catch {
    return [];
  }
}
