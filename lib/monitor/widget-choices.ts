import { MAX_NAME_CHARACTERS } from '../queue/limits';
import { fold, isPattern } from '../queue/names';

const MAX_CHOICES = 50;

export interface WidgetChoice {
  name: string;
  /** Empty for all queues. */
  queue: string;
}

/** What the widget's setting offers. A queue exists only while it is in use, so a name that is merely typed can be chosen too. */
export function widgetChoices(typed: string, known: readonly string[], allQueues: string): WidgetChoice[] {
  const wanted = typed.trim();
  const search = fold(wanted);
  const names = new Map<string, string>();
  for (const name of known) {
    const folded = fold(name);
    if (folded.includes(search) && !isPattern(name) && !names.has(folded)) names.set(folded, name);
  }
  const choices = [...names.values()]
    .sort((a, b) => a.localeCompare(b))
    .slice(0, MAX_CHOICES)
    .map((name) => ({ name, queue: name }));
  if (wanted === '') return [{ name: allQueues, queue: '' }, ...choices];
  const isNew = !names.has(search) && !isPattern(wanted) && wanted.length <= MAX_NAME_CHARACTERS;
  return isNew ? [...choices, { name: wanted, queue: wanted }] : choices;
}
