import type { CardManifest } from '../manifest';
import { isRecord, show, Values } from '../values';

/** What the Flow editor offers for an argument, given the typed text and the card's arguments as they stand. */
export type Offer = (argument: string, query: string, args: Values) => Promise<unknown>;

const fold = (text: unknown): string => String(text).normalize().trim().toLowerCase();

/** The autocomplete arguments that are given as a plain name. */
export function unpicked({ args = [] }: CardManifest, given: Values): string[] {
  return args.filter(({ name, type }) => type === 'autocomplete' && typeof given[name] === 'string' && given[name] !== '')
    .map(({ name }) => name);
}

function choose(argument: string, typed: string, offered: unknown): Values {
  if (!Array.isArray(offered) || !offered.every(isRecord)) throw new Error(`the list for "${argument}" is ${show(offered)}`);
  const exact = offered.filter(({ name }) => name === typed);
  const [found, other] = exact.length > 0 ? exact : offered.filter(({ name, id }) => [name, id ?? ''].map(fold).includes(fold(typed)));
  if (other) throw new Error(`the list for "${argument}" has ${show(typed)} more than once`);
  if (found) return found;
  const names = offered.slice(0, 10).map(({ name }) => name).join(', ');
  throw new Error(`the list for "${argument}" does not have ${show(typed)}. It offers: ${names || 'nothing'}`);
}

/** Types each plain name into the editor, from left to right, and keeps the whole result that has this name or id. */
export async function pickArguments(card: CardManifest, given: Values, offer: Offer): Promise<Values> {
  const names = unpicked(card, given);
  const args = Object.fromEntries(Object.entries(given).filter(([name]) => !names.includes(name)));
  for (const name of names) {
    const typed = String(given[name]);
    args[name] = choose(name, typed, await offer(name, typed, args));
  }
  return args;
}
