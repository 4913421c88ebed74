import type { App } from '../homey/app';
import type { Args } from './actions';
import { pickQueue } from './queue-picker';

export interface Option {
  name: string;
  description?: string;
}

/** What fills the list of an autocomplete argument, by the argument's name. It gets the card's other arguments and id too. */
export const PICKERS: Record<string, (app: App, query: string, args: Args, cardId: string) => Option[] | Promise<Option[]>> = {
  queue: pickQueue,
  target: ({ devices }, query, _, card) => devices.pickTarget(query, card === 'device_switch' ? 'onoff' : undefined),
  device: ({ devices }, query) => devices.pickDevice(query),
  master: ({ devices }, query) => devices.pickDevice(query),
  capability: ({ devices }, query, { target }) => devices.pickCapability(query, target),
};
