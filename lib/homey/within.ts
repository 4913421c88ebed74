import type { Clock } from '../queue/clock';

/** The outcome of `work`, or else the error that `late` gives after `ms`. The work itself goes on. */
export function within<Result>(clock: Clock, ms: number, work: Promise<Result>, late: () => Error): Promise<Result> {
  return new Promise((resolve, reject) => {
    const cancelTimer = clock.after(ms, () => reject(late()));
    work.finally(cancelTimer).then(resolve, reject);
  });
}

/** Waits until `work` is over, however it ends, but no longer than `ms`. */
export function waitAtMost(clock: Clock, ms: number, work: Promise<unknown>): Promise<unknown> {
  return within(clock, ms, work, () => new Error()).catch(() => {});
}
