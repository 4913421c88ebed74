import { MAX_NAME_CHARACTERS } from './limits';
import { fold, readName } from './names';

function isName(typed: string): boolean {
  try {
    readName(typed);
    return true;
  } catch {
    return false;
  }
}

/** Of what people typed in Flows and searches: those that can name a queue, each once, by folded name. */
export function queueNames(typed: readonly string[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const name of typed) {
    // It is offered as typed, so here its repeated spaces count too.
    const fits = [...name].length <= MAX_NAME_CHARACTERS;
    if (fits && isName(name) && !names.has(fold(name))) names.set(fold(name), name);
  }
  return names;
}
