import type { App } from '../homey/app';

/** Tells the user on the timeline what would otherwise go wrong in silence. */
export function noticeQueueTrouble({ queues, notices }: Pick<App, 'queues' | 'notices'>): void {
  queues.on('stuck', ({ message: { queue } }) => notices.tell('notices.stuck', queue.foldedName, { queue: queue.name }));
}
