import type { Fields } from '../input/objects';
import type { Active } from './active';
import { retryBySettings } from './attempts';
import { toMs, toSeconds } from './clock';
import { type EndedEvent, type Ending, HANDLED } from './events';
import type { Message } from './message';
import { attempt, type TaskHooks } from './tasks';
import { obstacleTo } from './waits';

/** What the switching tells the engine. */
export interface RunReport {
  /** From this moment the device is, or may be, on. */
  mayBeOn(since: number): void;
  /** There is no point in going on. */
  fail(error: Error): void;
}

/** The switching that a run needs. The engine says when. */
export interface RunWork {
  readonly data: Fields;
  /** One attempt. */
  switchOn(report: RunReport): Promise<void>;
  /** Settles once the next may start, and rejects if the user gave up. `successor` gives the run that would follow at once. */
  switchOff(successor: () => RunWork | null): Promise<void>;
  /** Whether switching off has failed, and is being tried again. */
  isStuckOn(): boolean;
  /** Whether it may not be on now, because of another run that is stuck on. */
  isBlocked(): boolean;
  ended(event: EndedEvent): void;
}

/** The run that will start as soon as there is room. */
function successorOf({ queue }: Message): RunWork | null {
  return queue.context.change(() => {
    const next = queue.settings.gap === 0 ? queue.waiting.nextToStart(queue.pauses) : null;
    const task = next?.options.task;
    return next && task?.kind === 'run' && !obstacleTo(next) ? task.work : null;
  });
}

/** Keeps a device on for the message's seconds. However it ends, the device goes off first. */
export class RunTask implements TaskHooks {
  readonly kind = 'run';
  readonly startsAtOnce = false;
  /** From when its time counts. Null until the device may be on. */
  onSince: number | null = null;
  /** What follows once the device is off. Null until it is being switched off. */
  stopping: Ending | 'suspended' | null = null;
  isOff = false;
  /** Of the latest attempt: a run whose time is up without one that worked was not handled. */
  private failure: Ending | null = null;

  constructor(readonly work: RunWork) {}

  get data(): Fields {
    return this.work.data;
  }

  get isStuckOn(): boolean {
    return this.stopping !== null && this.work.isStuckOn();
  }

  /** Infinity while its time does not count. */
  endsAt({ options }: Message): number {
    return this.stopping || this.onSince === null ? Infinity : this.onSince + toMs(options.seconds ?? 0);
  }

  msLeft({ options }: Message, now: number): number {
    return Math.max(toMs(options.seconds ?? 0) - (now - (this.onSince ?? now)), 0);
  }

  started(message: Message): void {
    if (this.stopping) return;
    const switchOn = (active: Active): Promise<void> => this.work.switchOn({
      mayBeOn: (since) => this.changeWhile(active, () => this.countFrom(message, since)),
      fail: (error) => this.changeWhile(active, () => this.stop(active, { outcome: 'failed', reason: 'error', error })),
    });
    attempt(message, switchOn, (active, failure) => {
      this.failure = failure;
      if (failure && !this.stopping) retryBySettings(active, failure);
    });
  }

  /** Stops it when its time is up or a pause has begun, and tells whether it did. */
  watch(active: Active): boolean {
    const { message } = active;
    const { queue } = message;
    const endsAt = this.endsAt(message);
    active.dueAt = Math.min(endsAt, active.retryAt !== null && active.retryAt > queue.context.now ? active.retryAt : Infinity);
    if (this.stopping) return false;

    if (queue.context.now >= endsAt) this.stop(active, this.failure ?? HANDLED);
    else if (this.work.isBlocked() || (!active.isReleased && queue.pauses.holding(message))) this.stop(active, 'suspended');
    return this.stopping !== null;
  }

  /** An end outweighs a suspension, and the first end counts. */
  stop(active: Active, then: Ending | 'suspended'): void {
    const { message } = active;
    const wasStopping = this.stopping !== null;
    if (!wasStopping || this.stopping === 'suspended') this.stopping = then;
    active.retryAt = null;
    message.queue.context.events.emit({ type: wasStopping ? 'updated' : 'stopping', message });
  }

  switchOff(message: Message): void {
    attempt(message, () => this.work.switchOff(() => successorOf(message)), (active, failure) => {
      const { queue } = message;
      const msLeft = this.msLeft(message, queue.context.now);
      const then = failure ?? this.stopping ?? HANDLED;
      this.onSince = null;
      this.stopping = null;
      if (then === 'suspended' && msLeft > 0) {
        this.failure = null;
        queue.suspend(active, toSeconds(msLeft));
      } else {
        this.isOff = true;
        queue.finish(active, then === 'suspended' ? this.failure ?? HANDLED : then);
      }
    });
  }

  ended(event: EndedEvent): void {
    this.work.ended(event);
  }

  private countFrom(message: Message, since: number): void {
    if (this.onSince !== null) return;
    this.onSince = since;
    message.queue.context.events.emit({ type: 'updated', message });
  }

  /** For news that may come after this start has been left behind. */
  private changeWhile(active: Active, change: () => void): void {
    const { queue } = active.message;
    if (active.message.active !== active) return;
    queue.context.change(() => {
      change();
      queue.advance();
    });
  }
}
