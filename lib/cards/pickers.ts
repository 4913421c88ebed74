import type { App } from '../homey/app';
import { fold } from '../input/names';
import { queueNames } from '../input/queue-names';
import type { Args } from './actions';

export interface Option {
  name: string;
  description?: string;
}

/** The queues whose names hold the typed text, and then that text itself as a new queue. */
function pickQueue({ homey, queues }: App, query: string): Option[] {
  const typed = query.trim();
  const known = queueNames(queues.list().map(({ name }) => name));
  const found = [...known].filter(([folded]) => folded.includes(fold(typed))).map(([, name]) => name);
  const fresh = known.has(fold(typed)) ? [] : [...queueNames([typed]).values()];
  return [...found.map((name) => ({ name })), ...fresh.map((name) => ({ name, description: homey.__('cards.new_queue') }))];
}

/** What fills the list of an autocomplete argument, by the argument's name. It gets the card's other arguments too. */
export const PICKERS: Record<string, (app: App, query: string, args: Args, cardId: string) => Option[] | Promise<Option[]>> = {
  queue: pickQueue,
  target: ({ devices }, query, _, card) => devices.pickTarget(query, card === 'device_switch' ? 'onoff' : undefined),
  device: ({ devices }, query) => devices.pickDevice(query),
  master: ({ devices }, query) => devices.pickDevice(query),
  capability: ({ devices }, query, { target }) => devices.pickCapability(query, target),
};
