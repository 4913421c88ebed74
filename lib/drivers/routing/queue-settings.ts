import { readName } from '../../input/names';
import { isBlank } from '../../input/text';

export const EVENT_QUEUE = 'event_queue';
export const COMMAND_QUEUE = 'command_queue';

/** Null for a setting that is left empty. Throws on a name that no queue can have. */
export function readQueueSetting(value: unknown): string | null {
  return isBlank(value) ? null : readName(value);
}
