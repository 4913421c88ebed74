import { partsOf } from './app-parts';
import type { Home } from './home';

/** Longer than the app waits between two requests to Homey. Its long timers, such as that of a cache, move nothing. */
const LULL_MS = 500;

interface Active {
  message: string;
  kind: string;
  endsIn: number | null;
  retrying: boolean;
  switchingOff: boolean;
}

/** What this needs of the reply of `GET /queues`. */
export interface QueueStatus {
  name: string;
  waiting: number;
  active: Active[];
  activity: string;
}

function waitsForAFlow({ kind, endsIn, retrying }: Active): boolean {
  return (kind === 'message' || kind === 'turn') && endsIn === null && !retrying;
}

function movesByItself({ waiting, active, activity }: QueueStatus): boolean {
  // The app never stops trying to switch off the device that blocks a queue.
  if (activity === 'blocked') return false;
  if (!active.every(waitsForAFlow)) return true;
  return waiting > 0 && !['processing', 'paused', 'quiet_hours'].includes(activity);
}

/** A queue whose only run will not go off counts as blocked too, although nothing waits behind that run. */
async function queuesOf(home: Home): Promise<QueueStatus[]> {
  const queues = await home.api('GET', '/queues') as QueueStatus[];
  if (partsOf(home).runs.troubles().length === 0) return queues;
  return queues.map((queue) => (queue.active.some(({ switchingOff }) => switchingOff) ? { ...queue, activity: 'blocked' } : queue));
}

/** Waits until only a person or the end of quiet hours could make something happen. Gives the queues that still hold messages. */
export async function untilAtRest(home: Home): Promise<QueueStatus[]> {
  for (;;) {
    await home.timers.sleep(0.1);
    const queues = await queuesOf(home);
    const isLull = home.timers.count === 0 && home.process.timers.nextDueIn > LULL_MS;
    if (isLull && partsOf(home).triggers.usage().backlog === 0 && !queues.some(movesByItself)) {
      return queues.filter(({ waiting, active }) => waiting > 0 || active.length > 0);
    }
  }
}
