import type Homey from 'homey';
import type { QueueManager } from '../queue/queue-manager';

const DAY_MS = 24 * 60 * 60 * 1000;
/** Queue names can come from tags, so there is no other end to them. */
const MOST_NOTICES_A_DAY = 50;

/** Tells the user on the timeline that a queue is stuck, at most once a day for each queue. */
export function noticeStuckQueues(homey: Homey.App['homey'], queues: QueueManager): void {
  const noticedAt = new Map<string, number>();

  queues.on('stuck', ({ message: { queue } }) => {
    const now = queues.clock.now();
    for (const [foldedName, at] of noticedAt) {
      if (now - at >= DAY_MS) noticedAt.delete(foldedName);
    }
    if (noticedAt.has(queue.foldedName) || noticedAt.size >= MOST_NOTICES_A_DAY) return;
    noticedAt.set(queue.foldedName, now);
    homey.notifications
      .createNotification({ excerpt: homey.__('notices.stuck', { queue: queue.name }) })
      .catch((error) => homey.error('Could not write to the timeline:', error));
  });
}
