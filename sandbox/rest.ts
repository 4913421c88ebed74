import type { Home } from './home';

/** The app's longest wait that is not tied to a queue: the trigger budget, which is counted per minute. */
const LONGEST_PACING_MS = 61_000;

/** What this needs of the reply of `GET /queues`. */
export interface QueueStatus {
  name: string;
  waiting: number;
  processing: { message: string; endsIn: number | null } | null;
  activity: string;
}

function movesByItself({ waiting, processing, activity }: QueueStatus): boolean {
  if (processing) return processing.endsIn !== null || activity === 'retrying';
  return waiting > 0 && activity !== 'paused';
}

/** Waits until only a person could make something happen. Gives the queues that still hold messages then. */
export async function untilAtRest(home: Home): Promise<QueueStatus[]> {
  for (;;) {
    await home.timers.sleep(0.1);
    const queues = await home.api('GET', '/queues') as QueueStatus[];
    if (home.timers.count === 0 && home.process.timers.nextDueIn > LONGEST_PACING_MS && !queues.some(movesByItself)) {
      return queues.filter(({ waiting, processing }) => waiting > 0 || processing);
    }
  }
}
