import { api } from './homey';

/** Does what the Flow card with this id does. */
export function runCard(card: string, args: object): Promise<unknown> {
  return api('POST', `/actions/${card}`, args);
}

export function configure(queue: string, setting: string, value: string): Promise<unknown> {
  return api('PUT', '/queue/settings', { queue, settings: { [setting]: value } });
}
