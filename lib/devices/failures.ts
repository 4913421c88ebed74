import { QueueError } from '../input/errors';
import type { Ending } from '../queue/events';
import { explain } from '../homey/translate';
import type { Host } from '../drivers/routing/host';

/** An error that a user can read. A driver's own is passed on as it is. */
export function readable({ device }: Host, error: unknown): Error {
  if (error instanceof Error && !(error instanceof QueueError)) return error;
  return new Error(explain(device.homey, error), { cause: error });
}

/** Why a queued command did not reach its device, or null if it did. */
export function failureOf(host: Host, ending: Ending, queue: string): Error | null {
  if (ending.outcome === 'handled') return null;
  if (ending.reason === 'error') return readable(host, ending.error);
  const { homey } = host.device;
  if (ending.reason === 'time_limit') return new Error(homey.__('routing.no_answer'));
  return new Error(homey.__(ending.reason === 'expired' ? 'routing.expired' : 'routing.removed', { queue }));
}
