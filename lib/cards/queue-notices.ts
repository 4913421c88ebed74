import type { App } from '../homey/app';
import { PATIENCE_SECONDS } from './turns';

/** Tells the user on the timeline what would otherwise go wrong in silence. */
export function noticeQueueTrouble({ queues, notices }: Pick<App, 'queues' | 'notices'>): void {
  queues.on('stuck', ({ message: { queue } }) => notices.tell('notices.stuck', queue.foldedName, { queue: queue.name }));

  queues.on('ended', ({ message: { kind, queue, options }, ending }) => {
    // A shorter expiry of the queue is the user's own choice.
    if (kind !== 'turn' || ending.reason !== 'expired' || options.expiry !== PATIENCE_SECONDS) return;
    notices.tell('notices.turn_dropped', queue.foldedName, { queue: queue.name, seconds: PATIENCE_SECONDS });
  });
}
