import type { Context } from './context';
import { attemptTimes, deadline, expiresAt } from './deadlines';
import type { DequeueReason, Ending } from './events';
import type { Message } from './message';
import { fold } from '../input/names';
import { QueueConfig } from './queue-config';
import { NOT_SCHEDULED, type Sleeper } from './scheduler';
import type { Settings } from './settings';
import { WaitingLine } from './waiting-line';

/** What a queue is doing, or why it is not. */
export type Activity = 'empty' | 'processing' | 'retrying' | 'paused' | 'delayed' | 'gap' | 'budget' | 'restarting';

/** The processing message, from its first start to its end. */
export interface Run {
  readonly message: Message;
  /** The message's id, worked out once. */
  readonly id: string;
  readonly waitedMs: number;
  /** Of the latest attempt. */
  startedAt: number;
  /** Null while an attempt is under way. */
  retryAt: number | null;
  isStuck: boolean;
}

export const HANDLED: Ending = { outcome: 'handled' };
const TIMED_OUT: Ending = { outcome: 'failed', reason: 'time_limit' };

/**
 * One queue, and the life of its messages. Only the engine calls the methods here:
 * inside `Context.change`, and followed by `advance`.
 */
export class Queue implements Sleeper {
  readonly foldedName: string;
  readonly config: QueueConfig;
  readonly waiting = new WaitingLine();
  run: Run | null = null;
  activity: Activity = 'empty';
  isBusy = false;

  /** When the latest run ended. */
  endedAt = -Infinity;
  gapEndsAt = -Infinity;
  /** Set from a restore until the first start after it. */
  resumesAt: number | null = null;
  /** Since it was last found empty. Settings made for an empty queue are not forgotten before they were used. */
  private hasHeldMessages = false;

  wakeAt = 0;
  wakeOrder = 0;
  heapIndex = NOT_SCHEDULED;

  constructor(readonly context: Context, readonly name: string) {
    this.foldedName = fold(name);
    this.config = new QueueConfig(context, this.foldedName);
  }

  get settings(): Readonly<Settings> {
    return this.config.settings;
  }

  get processing(): Message | null {
    return this.run?.message ?? null;
  }

  get isEmpty(): boolean {
    return this.run === null && this.waiting.size === 0;
  }

  get isVacant(): boolean {
    return this.isEmpty && this.context.now >= this.gapEndsAt && !this.config.isWorthKeeping;
  }

  /** Takes on a message that has been given its place in the line. */
  accept(message: Message): void {
    this.context.ids.add(message);
    this.account(message, +1);
    this.scheduleReview(message);
    this.hasHeldMessages = true;
  }

  rewrite(message: Message, text: string): void {
    this.context.usage.characters += text.length - message.text.length;
    message.text = text;
    this.context.events.emit({ type: 'updated', message });
  }

  release(message: Message): void {
    this.waiting.release(message);
    this.context.events.emit({ type: 'updated', message });
  }

  dequeue(message: Message, reason: DequeueReason): void {
    this.leaveLine(message);
    this.end(message, { outcome: 'dequeued', reason });
  }

  finish(run: Run, ending: Ending): void {
    this.run = null;
    this.startGap(this.context.now);
    this.end(run.message, ending);
  }

  startGap(endedAt: number): void {
    this.endedAt = endedAt;
    this.gapEndsAt = deadline(endedAt, this.settings.gap);
  }

  /** Tries again after the delay, or ends with `failure` once there have been `maxAttempts`. */
  retry(run: Run, maxAttempts: number, delay: number, failure: Ending): void {
    if (run.message.attempts >= maxAttempts) {
      this.finish(run, failure);
    } else if (run.retryAt === null) {
      run.retryAt = deadline(this.context.now, delay);
      this.context.events.emit({ type: 'updated', message: run.message });
    }
  }

  /** Puts a change of settings or switches into force, also for the messages that are already here. */
  reconfigure(): void {
    const before = this.settings;
    this.config.refresh();
    const { gap, expiry } = this.settings;
    if (gap !== before.gap) this.startGap(this.endedAt);
    if (gap !== before.gap || expiry !== before.expiry) {
      for (const message of this.waiting) this.scheduleReview(message);
    }
    this.context.events.emit({ type: 'configured', queue: this });
  }

  /** A waiting message's time has come: its delay is over, or it may have expired. */
  review(message: Message): void {
    if (message.isDelayed) {
      this.waiting.endDelay(message);
      this.context.events.emit({ type: 'updated', message });
      this.scheduleReview(message);
    } else if (this.expiryOf(message) <= this.context.now) {
      this.dequeue(message, 'expired');
    } else {
      this.scheduleReview(message);
    }
    this.advance();
  }

  wake(): void {
    this.advance();
  }

  /** Does all that is due, until the queue has to wait. */
  advance(): void {
    const before = this.activity;
    let activity = this.step();
    while (activity === null) activity = this.step();
    this.activity = activity;

    if (before === 'budget' && activity !== 'budget') this.context.admission?.withdraw(this.foldedName);
    if (this.isBusy && (activity === 'empty' || activity === 'paused' || activity === 'delayed')) {
      this.isBusy = false;
      this.context.events.emit({ type: 'idle', queue: this });
    }
    if (activity !== 'empty') return;
    if (this.hasHeldMessages && this.settings.when_empty === 'forget') this.forgetSettings();
    this.hasHeldMessages = false;
    this.context.vacated.push(this);
  }

  /** The one place that decides what starts next. Gives null when it did something, and else what it waits for. */
  private step(): Activity | null {
    const { run } = this;
    const { now, admission } = this.context;
    if (run && run.retryAt === null) return this.watch(run);

    const next = run?.message ?? this.waiting.nextToStart(this.config.paused);
    if (!next) return this.rest();
    if (this.resumesAt !== null && now < this.resumesAt) return this.waitUntil(this.resumesAt, 'restarting');
    const startsAt = run?.retryAt ?? this.gapEndsAt;
    if (now < startsAt) return this.waitUntil(startsAt, run ? 'retrying' : 'gap');
    if (next.kind === 'message' && admission && !admission.admit(this.foldedName)) return this.waitUntil(Infinity, 'budget');
    this.start(next);
    return null;
  }

  private rest(): Activity {
    // An empty queue wakes at the end of its gap, to be removed.
    if (this.isEmpty) return this.waitUntil(this.context.now < this.gapEndsAt ? this.gapEndsAt : Infinity, 'empty');
    return this.waitUntil(Infinity, this.waiting.firstUnreleased(true) ? 'paused' : 'delayed');
  }

  private watch(run: Run): Activity | null {
    const { settings, context } = this;
    const times = attemptTimes(run.message, settings);
    // A restored message does not end before the devices that its Flows switch are ready.
    const handledAt = Math.max(deadline(run.startedAt, times.handled), this.resumesAt ?? -Infinity);
    const failedAt = deadline(run.startedAt, times.failed);
    const stuckAt = run.isStuck ? Infinity : deadline(run.startedAt, times.stuck);
    const firstAt = Math.min(handledAt, failedAt, stuckAt);

    if (context.now < firstAt) return this.waitUntil(firstAt, 'processing');
    if (firstAt === handledAt) {
      this.finish(run, HANDLED);
    } else if (firstAt === failedAt) {
      this.retry(run, settings.auto_attempts, settings.retry_delay, TIMED_OUT);
    } else {
      run.isStuck = true;
      context.events.emit({ type: 'stuck', message: run.message });
    }
    return null;
  }

  private start(message: Message): void {
    const { now, events } = this.context;
    if (this.run) {
      this.run.startedAt = now;
      this.run.retryAt = null;
    } else {
      this.leaveLine(message);
      const waitedMs = now - message.placedAt;
      this.run = { message, id: message.id, waitedMs, startedAt: now, retryAt: null, isStuck: false };
    }
    // A restored run says so again, because a power cut also stops the pump that it had switched on.
    if (!this.isBusy || this.resumesAt !== null) events.emit({ type: 'busy', queue: this });
    this.isBusy = true;
    this.resumesAt = null;
    events.emit({ type: 'started', message, attempts: ++message.attempts, waiting: this.waiting.size, waitedMs: this.run.waitedMs });
  }

  private waitUntil(at: number, activity: Activity): Activity {
    this.context.scheduler.set(this, at);
    return activity;
  }

  private forgetSettings(): void {
    // Not `reconfigure`: the gap after the last message still counts.
    this.config.forget();
    this.config.refresh();
    this.context.events.emit({ type: 'configured', queue: this });
  }

  private scheduleReview(message: Message): void {
    if (message.isWaiting) this.context.scheduler.set(message, message.isDelayed ? message.dueAt : this.expiryOf(message));
  }

  private expiryOf(message: Message): number {
    return expiresAt(message, this.settings, this.run?.startedAt ?? this.endedAt);
  }

  private leaveLine(message: Message): void {
    this.waiting.remove(message);
    this.context.scheduler.cancel(message);
  }

  private end(message: Message, ending: Ending): void {
    this.context.ids.remove(message);
    this.account(message, -1);
    this.context.events.emit({ type: 'ended', message, ending });
  }

  private account(message: Message, sign: number): void {
    this.context.usage.messages += sign;
    this.context.usage.characters += sign * message.characters;
  }
}
