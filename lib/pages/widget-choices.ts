import type { App } from '../homey/app';
import { fold } from '../input/names';
import { queueNames } from '../input/queue-names';

const MAX_CHOICES = 50;

export interface WidgetChoice {
  name: string;
  /** Empty for all queues. */
  queue: string;
}

/** What the widget's setting offers. A queue exists only while it is in use, so a name that is merely typed can be chosen too. */
export async function widgetChoices({ homey, queues, triggers, monitor }: App, typed: string): Promise<WidgetChoice[]> {
  const used = [...queues.list(), ...monitor.records.counters.lately()].map(({ name }) => name);
  const known = [...used, ...(await triggers.listeners()).names];
  const wanted = typed.trim();
  const found = known.filter((name) => fold(name).includes(fold(wanted)));
  const first = [...queueNames(found).values()].sort((a, b) => a.localeCompare(b)).slice(0, MAX_CHOICES);
  const choices = [...queueNames([...first, wanted]).values()].map((name) => ({ name, queue: name }));
  return wanted === '' ? [{ name: homey.__('monitor.all_queues'), queue: '' }, ...choices] : choices;
}
