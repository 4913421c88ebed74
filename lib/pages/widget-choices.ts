import { fold } from '../input/names';
import { queueNames } from '../input/queue-names';

const MAX_CHOICES = 50;

export interface WidgetChoice {
  name: string;
  /** Empty for all queues. */
  queue: string;
}

/** What the widget's setting offers. A queue exists only while it is in use, so a name that is merely typed can be chosen too. */
export function widgetChoices(typed: string, known: readonly string[], allQueues: string): WidgetChoice[] {
  const wanted = typed.trim();
  const found = known.filter((name) => fold(name).includes(fold(wanted)));
  const first = [...queueNames(found).values()].sort((a, b) => a.localeCompare(b)).slice(0, MAX_CHOICES);
  const choices = [...queueNames([...first, wanted]).values()].map((name) => ({ name, queue: name }));
  return wanted === '' ? [{ name: allQueues, queue: '' }, ...choices] : choices;
}
