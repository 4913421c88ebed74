import { QueueError } from '../input/errors';
import type { QueueManager } from '../queue/queue-manager';

/** Homey ends a card after 60 s. A turn must leave the line before that, or it would come for a Flow that is gone. */
export const PATIENCE_SECONDS = 55;

type TurnArgs = { queue?: unknown; seconds?: unknown };

/** Resolves with the turn's id when it is this Flow's turn. */
export function takeTurn(queues: QueueManager, { queue, seconds }: TurnArgs): Promise<string> {
  return queues.takeTurn(queue, seconds, PATIENCE_SECONDS);
}

/** False when the turn did not come. Bad input is still an error. */
export async function getsTurn(queues: QueueManager, args: TurnArgs): Promise<boolean> {
  try {
    await takeTurn(queues, args);
    return true;
  } catch (error) {
    if (error instanceof QueueError && (error.code === 'turn_expired' || error.code === 'turn_removed')) return false;
    throw error;
  }
}
