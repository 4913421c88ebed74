import { fold, isPattern } from './names';

export interface ClosestName {
  name: string;
  /** So alike that one of the two is probably a slip. */
  alike: boolean;
}

/** The share of characters that may differ between names that are alike. */
const ALIKE = 0.4;

/** How many characters must be added, removed, changed or swapped with their neighbour. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  const cost = (row: number[], column: number): number => row[column] ?? Infinity;
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? cost(twoBack, j - 1) + 1 : Infinity;
      row.push(Math.min(cost(previous, j) + Number(a[i] !== b[j]), cost(previous, j + 1) + 1, cost(row, j) + 1, swap));
    }
    [twoBack, previous] = [previous, row];
  }
  return cost(previous, b.length);
}

/** What two names start with costs nothing, and names in one home often start alike. */
function differenceBetween(a: string, b: string): number {
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return editDistance(a.slice(shared), b.slice(shared));
}

/** What people tell queues apart by on purpose: a number, a short word, or a last letter as in `zoneL` and `zoneb`. */
const LABEL = /\d+|(?<!\p{L})\p{L}{1,3}(?!\p{L})|(?<=\p{Ll})\p{Lu}$|[a-dA-D]$/gu;

/** Stricter than `alike`, for two names that could both be meant: `gardn` is a slip for `garden`, and `garden2` is not. */
export function isSlip(name: string, other: string): boolean {
  const [a, b] = [fold(name), fold(other)];
  const labelsOf = (text: string): string => fold(text.match(LABEL)?.join() ?? '');
  return a[0] === b[0] && differenceBetween(a, b) === 1 && labelsOf(name) === labelsOf(other);
}

export function closestName(foldedName: string, names: readonly string[]): ClosestName | null {
  let closest: ClosestName | null = null;
  let least = Infinity;
  for (const name of names) {
    const folded = fold(name);
    const longest = Math.max(folded.length, foldedName.length);
    if (Math.abs(folded.length - foldedName.length) / longest >= least) continue;
    const difference = differenceBetween(foldedName, folded) / longest;
    if (difference >= least) continue;
    least = difference;
    closest = { name, alike: difference <= ALIKE && !isPattern(name) };
  }
  return closest;
}
