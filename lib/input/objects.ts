import { readChoice, type Synonyms } from './choices';
import { QueueError, quote } from './errors';

export type Fields = Readonly<Record<string, unknown>>;

export function readObject(value: unknown, field = 'body'): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new QueueError('not_an_object', { field });
  return { ...value };
}

/** A name that is not known is refused, because a misspelt option would otherwise be lost without a word. */
export function readEntries<Name extends string>(typed: Fields, names: readonly Name[], field: string): Map<Name, unknown> {
  const choices = Object.fromEntries(names.map((name) => [name, [] as readonly string[]])) as Synonyms<Name>;
  const entries = new Map<Name, unknown>();
  for (const [typedName, value] of Object.entries(typed)) {
    const name = readChoice(typedName, field, choices);
    if (entries.has(name)) throw new QueueError('used_twice', { field, value: quote(name) });
    entries.set(name, value);
  }
  return entries;
}

export function readKnownFields(body: unknown, names: readonly string[]): Fields {
  return Object.fromEntries(readEntries(readObject(body), names, 'property'));
}
