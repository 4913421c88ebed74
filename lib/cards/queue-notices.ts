import type { App } from '../homey/app';
import { mayBeMistypedNight } from '../input/quiet-hours';
import type { Queue } from '../queue/queue';
import { PATIENCE_SECONDS } from './turns';

type Parts = Pick<App, 'queues' | 'notices' | 'storage'>;

/** Only when the hours are new, so that someone who means them hears of it once. */
function noticeMistypedNights({ queues, notices, storage }: Parts): void {
  const known = new WeakMap<Queue, string | null>();
  storage.onRestored(() => queues.list().forEach((queue) => known.set(queue, queue.settings.quiet_hours)));
  queues.on('configured', ({ queue }) => {
    const hours = queue.settings.quiet_hours;
    if (hours && hours !== known.get(queue) && mayBeMistypedNight(hours)) {
      notices.tell('notices.quiet_all_day', queue.foldedName, { queue: queue.name, hours });
    }
    known.set(queue, hours);
  });
}

/** Tells the user on the timeline what would otherwise go wrong in silence. */
export function noticeQueueTrouble(app: Parts): void {
  const { queues, notices } = app;
  noticeMistypedNights(app);
  queues.on('stuck', ({ message: { queue } }) => notices.tell('notices.stuck', queue.foldedName, { queue: queue.name }));

  queues.on('ended', ({ message: { kind, queue, options }, ending }) => {
    // A shorter expiry of the queue is the user's own choice.
    if (kind !== 'turn' || ending.reason !== 'expired' || options.expiry !== PATIENCE_SECONDS) return;
    notices.tell('notices.turn_dropped', queue.foldedName, { queue: queue.name, seconds: PATIENCE_SECONDS });
  });
}
