import { readChoice, withoutSynonyms } from './choices';
import { QueueError, quote } from './errors';

export type Fields = Readonly<Record<string, unknown>>;

export function readObject(value: unknown, field = 'body'): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new QueueError('not_an_object', { field });
  return { ...value };
}

/** A name that is not known is refused, because a misspelt option would otherwise be lost without a word. */
export function readKnownFields(value: unknown, names: readonly string[], field = 'body'): Fields {
  const ids = withoutSynonyms(names);
  const fields: Record<string, unknown> = {};
  for (const [typedName, content] of Object.entries(readObject(value, field))) {
    const name = readChoice(typedName, 'property', ids);
    if (name in fields) throw new QueueError('used_twice', { field: 'property', value: quote(name) });
    fields[name] = content;
  }
  return fields;
}
