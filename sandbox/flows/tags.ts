import type { CardManifest } from '../manifest';
import { isRecord, Values } from '../values';

const TAG = /\[\[([^[\]]+)\]\]/g;

/** The declared tags of a card, each checked with `typeof` as Homey does. */
export function checkedTags({ tokens = [] }: CardManifest, given: unknown, failure: string): Values {
  return Object.fromEntries(tokens.map(({ name, type = 'string' }) => {
    const value = isRecord(given) ? given[name] : undefined;
    // NaN and Infinity become null on their way to Homey.
    const actual = typeof value === 'number' && !Number.isFinite(value) ? 'object' : typeof value;
    if (actual !== type) throw new Error(`${failure}: Invalid value for token ${name}. Expected ${type} but got ${actual}`);
    return [name, value];
  }));
}

export function tagsIn(value: unknown): string[] {
  return typeof value === 'string' ? [...value.matchAll(TAG)].map(([, name = '']) => name) : [];
}

export function renameTags(value: unknown, rename: (name: string) => string): unknown {
  return typeof value === 'string' ? value.replace(TAG, (_, name) => `[[${rename(name)}]]`) : value;
}

export function isOneTag(value: unknown): boolean {
  return value === `[[${tagsIn(value)[0]}]]`;
}

/** Fills in the tags of an argument. A lone tag keeps its type, which is the harder case for the app. */
export function fillTags(value: unknown, tags: Values): unknown {
  if (typeof value !== 'string') return value;
  const valueOf = (name = ''): unknown => {
    if (!Object.hasOwn(tags, name)) throw new Error(`flowtoken_not_found: ${name}`);
    return tags[name];
  };
  return isOneTag(value) ? valueOf(tagsIn(value)[0]) : value.replace(TAG, (_, name) => String(valueOf(name)));
}
