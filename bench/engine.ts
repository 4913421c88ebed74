import type Homey from 'homey';
import { homeyClock } from '../lib/homey/clock';
import type { Fields } from '../lib/input/objects';
import { QueueManager } from '../lib/queue/queue-manager';

const PLENTY = 10_000_000;
/** Homey's timers are Node's. */
const NODE_TIMERS = globalThis as unknown as Homey.App['homey'];

/** The built engine as the app creates it, with its limits out of the way. */
export function createEngine(settings: Fields = {}, clock = homeyClock(NODE_TIMERS)): QueueManager {
  const queues = new QueueManager({
    clock,
    idPrefix: 'k3j9x0ab-',
    limits: { waiting: PLENTY, queues: PLENTY, messages: PLENTY, characters: 100 * PLENTY },
    onError(error) {
      throw error;
    },
  });
  queues.config.setDefaults({ limit: PLENTY, ...settings });
  return queues;
}
