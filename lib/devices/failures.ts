import { explain } from '../homey/translate';
import { QueueError } from '../input/errors';
import type { Ending } from '../queue/events';
import type { Translator } from './words';

/** An error that a user can read. A driver's own is passed on as it is. */
export function readable(homey: Translator, error: unknown): Error {
  if (error instanceof Error && !(error instanceof QueueError)) return error;
  return new Error(explain(homey, error), { cause: error });
}

/** Why a queued command did not reach its device. Null if it did, or if it gave way to a newer wish for that device. */
export function whyUndelivered(homey: Translator, ending: Ending, queue: string, isOverruled: boolean): Error | null {
  if (ending.outcome === 'handled' || (isOverruled && ending.reason === 'replaced')) return null;
  if (ending.reason === 'error') return readable(homey, ending.error);
  if (ending.reason === 'time_limit') return new Error(homey.__('routing.no_answer'));
  return new Error(homey.__(ending.reason === 'expired' ? 'routing.expired' : 'routing.removed', { queue }));
}
