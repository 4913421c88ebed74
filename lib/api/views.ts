import type { App } from '../homey/app';
import type { Words } from './control/words';
import type { Budget } from '../cards/triggers/budget';
import type { TriggerUsage } from '../cards/triggers/triggers';
import { readCount } from '../input/numbers';
import type { QueueManager } from '../queue/queue-manager';
import type { Settings } from '../queue/settings';
import { queueDetails, type QueueDetails, queueStatus, type QueueStatus } from '../queue/status';
import { isBlank } from '../input/text';
import type { Fields } from '../input/objects';

const PAGE_SIZE = 100;
const LARGEST_PAGE = 1000;

export interface AppSettings {
  defaults: Settings;
  editedDefaults: Partial<Settings>;
  budget: Budget;
  triggers: TriggerUsage;
  words: Words;
  persist_gates: boolean;
  problem: string | null;
}

export function listQueues(queues: QueueManager): QueueStatus[] {
  const now = queues.clock.now();
  return queues.list().map((queue) => queueStatus(queue, now));
}

/** A queue that does not exist shows as it would be if it did: empty, with the defaults. */
export function showQueue(queues: QueueManager, { name, offset, count }: Fields): QueueDetails {
  return queueDetails(
    queues.inspect(name),
    queues.clock.now(),
    isBlank(offset) ? 0 : readCount(offset, 'offset', 0),
    isBlank(count) ? PAGE_SIZE : readCount(count, 'count', 0, LARGEST_PAGE),
  );
}

export function showSettings({ queues, triggers, control, storage }: App): AppSettings {
  return {
    defaults: queues.config.defaults,
    editedDefaults: queues.config.editedDefaults,
    budget: triggers.budget,
    triggers: triggers.usage(),
    words: control.words,
    persist_gates: storage.persistGates,
    problem: storage.problem,
  };
}
