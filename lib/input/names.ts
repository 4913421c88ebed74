import { QueueError, quote } from './errors';
import { MAX_NAME_CHARACTERS } from './limits';
import { readTrimmed } from './text';

/** Gives the same text for all spellings of a name or key. It ends on upper case, where the Greek sigma has one form. */
export function fold(name: string): string {
  if (/^[ -~]*$/.test(name) && !name.includes('  ')) return name.toUpperCase();
  // Phone keyboards curl quotes, and add invisible characters to emoji.
  const plain = name.replace(/[‘’]/g, "'").replace(/[“”„]/g, '"').replace(/\p{Default_Ignorable_Code_Point}/gu, '');
  return plain.normalize('NFKC').toLowerCase().toUpperCase().normalize('NFKC')
    .replace(/\s+/g, ' ');
}

function isTooLong(name: string): boolean {
  return name.length > MAX_NAME_CHARACTERS && [...name.normalize('NFC').replace(/\s+/g, ' ')].length > MAX_NAME_CHARACTERS;
}

export function readLabel(value: unknown, field: string): string {
  const label = readTrimmed(value, field);
  if (/^[\s\p{Default_Ignorable_Code_Point}]*$/u.test(label)) throw new QueueError('missing', { field });
  if (isTooLong(label)) throw new QueueError('too_long', { field, max: MAX_NAME_CHARACTERS });
  // Spaces do not count towards the limit, so they cannot be kept without one.
  return label.length > MAX_NAME_CHARACTERS ? label.replace(/\s+/g, ' ') : label;
}

export function readKey(value: unknown): string {
  return readLabel(value, 'key');
}

export function isPattern(target: string): boolean {
  return target.includes('*');
}

/** A queue name or a pattern. */
export function readTarget(value: unknown): string {
  return readLabel(value, 'queue');
}

export function readName(value: unknown): string {
  const name = readTarget(value);
  if (isPattern(name)) throw new QueueError('name_has_star', { field: 'queue', value: quote(name) });
  return name;
}

/** A name in which `*` stands for any run of characters. Without a `*` it matches that one name. */
export class Pattern {
  private readonly parts: string[];

  constructor(readonly text: string) {
    this.parts = text.split('*').map(fold);
  }

  // No regular expression, because one with many stars can take minutes to fail.
  matches(foldedName: string): boolean {
    const [first = '', ...middle] = this.parts;
    const last = middle.pop();
    if (last === undefined) return foldedName === first;
    if (!foldedName.startsWith(first)) return false;

    let matched = first.length;
    for (const part of middle) {
      const index = foldedName.indexOf(part, matched);
      if (index < 0) return false;
      matched = index + part.length;
    }
    return foldedName.length - last.length >= matched && foldedName.endsWith(last);
  }

  /** Whether some name matches both. */
  overlaps(other: Pattern): boolean {
    if (this.parts.length === 1 || other.parts.length === 1) return this.covers(other) || other.covers(this);
    // The stars of each can take in all that the other has in between, so only the ends can clash.
    const [start = '', otherStart = '', end = '', otherEnd = ''] = [this.parts[0], other.parts[0], this.parts.at(-1), other.parts.at(-1)];
    return (start.startsWith(otherStart) || otherStart.startsWith(start)) && (end.endsWith(otherEnd) || otherEnd.endsWith(end));
  }

  /** Whether this matches every name that `other` matches. */
  covers(other: Pattern): boolean {
    return this.matches(other.parts.join('*'));
  }
}
