import { MAX_NAME_CHARACTERS } from '../queue/limits';
import { fold, isPattern } from '../queue/names';

/** Of what people typed in Flows and searches: those that can name a queue, each once, by folded name. */
export function queueNames(typed: readonly string[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const name of typed) {
    const isName = name !== '' && !isPattern(name) && [...name].length <= MAX_NAME_CHARACTERS;
    if (isName && !names.has(fold(name))) names.set(fold(name), name);
  }
  return names;
}
