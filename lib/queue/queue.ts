import { fold } from '../input/names';
import { Active } from './active';
import { ActiveLine } from './active-line';
import { planAttempt, watch } from './attempts';
import { toSeconds } from './clock';
import type { Context } from './context';
import { expiresAt } from './deadlines';
import type { DequeueReason, Ending } from './events';
import type { Message } from './message';
import { Pauses } from './pauses';
import { QueueConfig } from './queue-config';
import { Quota } from './quota';
import type { Restart } from './restore';
import { NOT_SCHEDULED, type Sleeper } from './scheduler';
import type { Settings } from './settings';
import { WaitingLine } from './waiting-line';
import { type Activity, dueRetry, isAtRest, nextLookAt, obstacleTo, retryInTheWay, type Wait, whyNothingStarts } from './waits';

const NOT_ADMITTED: Wait = { activity: 'budget', until: Infinity };

/**
 * One queue, and the life of its messages. Only the engine calls the methods that change it:
 * inside `Context.change`, and followed by `advance`.
 */
export class Queue implements Sleeper {
  readonly foldedName: string;
  readonly config: QueueConfig;
  readonly pauses: Pauses;
  readonly quota = new Quota();
  readonly waiting = new WaitingLine();
  readonly started = new ActiveLine();
  /** No processing message is due before this. It may be too early, so that the end of one costs no look at the others. */
  firstDueAt = Infinity;
  activity: Activity = 'empty';
  /** When what it waits for is over, if that is a matter of time. */
  startsAt = Infinity;
  isBusy = false;

  /** When the gap began: at the latest start or end. */
  endedAt = -Infinity;
  gapEndsAt = -Infinity;
  /** Set for a queue that had messages before the app started. */
  restart: Restart | null = null;
  /** The one that started last, unless something has ended since. It keeps no gap to itself. */
  lastStarted: Active | null = null;
  private runs = 0;
  /** Since it was last found empty. Settings made for an empty queue are not forgotten before they were used. */
  private hasHeldMessages = false;

  wakeAt = 0;
  wakeOrder = 0;
  heapIndex = NOT_SCHEDULED;

  constructor(readonly context: Context, readonly name: string) {
    this.foldedName = fold(name);
    this.config = new QueueConfig(context, this.foldedName);
    this.pauses = new Pauses(context, this.config);
  }

  get settings(): Readonly<Settings> {
    return this.config.settings;
  }

  /** The processing messages, oldest first, as they are at this moment. */
  get active(): readonly Active[] {
    return this.started.toArray();
  }

  /** The oldest processing message. */
  get processing(): Message | null {
    return this.started.oldest?.message ?? null;
  }

  get isEmpty(): boolean {
    return this.started.size === 0 && this.waiting.size === 0;
  }

  get isVacant(): boolean {
    return this.isEmpty && this.context.now >= this.remembersUntil && !this.config.isWorthKeeping;
  }

  get holdsRuns(): boolean {
    return this.runs > 0;
  }

  get hasRoom(): boolean {
    return this.started.size < this.settings.at_once;
  }

  /** An empty queue stays for as long as its past can still keep a message waiting. */
  get remembersUntil(): number {
    return Math.max(this.gapEndsAt, this.pauses.until, this.quota.lapsesAt(this.settings));
  }

  /** After a restart it says so again, because a power cut also stops the pump that it had switched on. */
  get nextStartSaysBusy(): boolean {
    return !this.isBusy || this.restart?.hasStarted === false;
  }

  /** The processing messages, and then the waiting ones. The queue may not change meanwhile. */
  * messages(): Generator<Message> {
    for (const { message } of this.active) yield message;
    yield* this.waiting;
  }

  /** What was restored neither starts nor ends before the devices that it is for are ready. */
  heldUntil(message: Message): number {
    return this.restart && message.restoredId !== null && message.kind !== 'turn' ? this.restart.until : -Infinity;
  }

  // What starts

  /** Does all that is due, until the queue has to wait. */
  advance(): void {
    const before = this.activity;
    let wait = this.step();
    while (wait === null) wait = this.step();
    const { activity } = wait;
    this.activity = activity;
    this.startsAt = wait.until;
    if (this.firstDueAt <= this.context.now) this.firstDueAt = Math.min(...this.active.map(({ dueAt }) => dueAt));
    this.context.scheduler.set(this, nextLookAt(this));

    if (activity === 'restarting' && this.restart) this.restart.hasHeld = true;
    if (before === 'budget' && activity !== 'budget') this.context.admission?.withdraw(this.foldedName);
    if (this.isBusy && isAtRest(this)) {
      this.isBusy = false;
      this.context.events.emit({ type: 'idle', queue: this });
    }
    if (activity !== 'empty') return;
    if (this.hasHeldMessages && this.settings.when_empty === 'forget') this.forgetSettings();
    this.hasHeldMessages = false;
    this.context.vacated.push(this);
  }

  wake(): void {
    this.advance();
  }

  /** The one place that decides what starts next. Gives null when it did something, and else what it waits for. */
  private step(): Wait | null {
    // A run is always worth a look, because a pause stops it.
    const isDue = this.firstDueAt <= this.context.now || this.holdsRuns;
    if (isDue && this.active.some(watch)) return null;

    const retry = isDue ? dueRetry(this) : undefined;
    const next = retry?.message ?? (this.hasRoom ? this.waiting.nextToStart(this.pauses) : null);
    if (!next) return isDue && this.makeWay() ? null : whyNothingStarts(this);
    const obstacle = obstacleTo(next, retry);
    if (obstacle) return obstacle;
    if (!next.options.task?.startsAtOnce && this.context.admission?.admit(next) === false) return NOT_ADMITTED;
    this.start(retry ?? this.activate(next));
    return null;
  }

  // The life of a message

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

  /** A waiting message's time has come: its delay is over, or it may have expired. */
  review(message: Message): void {
    if (message.isDelayed) {
      this.waiting.endDelay(message);
      this.context.events.emit({ type: 'updated', message });
      this.scheduleReview(message);
    } else if (expiresAt(message) <= this.context.now) {
      this.dequeue(message, 'expired');
    } else {
      this.scheduleReview(message);
    }
    this.advance();
  }

  scheduleReview(message: Message): void {
    if (message.isWaiting) this.context.scheduler.set(message, message.isDelayed ? message.dueAt : expiresAt(message));
  }

  dequeue(message: Message, reason: DequeueReason): void {
    this.leaveLine(message);
    this.end(message, { outcome: 'dequeued', reason });
  }

  /** A run keeps its place until its device is off. */
  finish(active: Active, ending: Ending): void {
    if (active.run && !active.run.isOff) {
      active.run.stop(active, ending);
    } else {
      this.deactivate(active);
      this.end(active.message, ending);
    }
  }

  /** Takes a processing message out of the way until `dueAt`. It then joins the end of the line. */
  postpone(active: Active, dueAt: number): void {
    this.putBack(active, dueAt, 'delayed');
  }

  /** Puts a run back where it stood, with the time that it has left. */
  suspend(active: Active, seconds: number): void {
    const { message } = active;
    message.options = { ...message.options, seconds };
    message.attempts = 0;
    this.putBack(active, this.context.now, null);
  }

  startGap(from: number): void {
    this.endedAt = from;
    this.gapEndsAt = from + this.config.times.gap;
  }

  /** Puts a change of settings or switches into force, also for the messages that are already here. */
  reconfigure(): void {
    const before = this.config.times;
    this.config.refresh();
    const { gap, expiry, jobExpiry } = this.config.times;
    this.active.forEach(planAttempt);
    if (gap !== before.gap) this.startGap(this.endedAt);
    if (gap !== before.gap || expiry !== before.expiry || jobExpiry !== before.jobExpiry) {
      for (const message of this.waiting) this.scheduleReview(message);
    }
    this.context.events.emit({ type: 'configured', queue: this });
  }

  private activate(message: Message): Active {
    const active = new Active(message, this.context.now, message.isReleased);
    this.leaveLine(message);
    this.started.add(active);
    message.active = active;
    return active;
  }

  private start(active: Active): void {
    const { now, events } = this.context;
    const { message, waitedMs, isRepeat: again } = active;
    if (!again) {
      message.attempts++;
      this.quota.count(now, this.settings);
    }
    active.startedAt = now;
    active.retryAt = null;
    active.isRepeat = false;
    active.isRestored = false;
    planAttempt(active);
    this.lastStarted = active;
    this.startGap(now);

    if (this.nextStartSaysBusy) events.emit({ type: 'busy', queue: this });
    this.isBusy = true;
    if (this.restart) this.restart.hasStarted = true;
    events.emit({ type: 'started', message, attempts: message.attempts, waiting: this.waiting.size, waitedMs, again });
  }

  private deactivate(active: Active): void {
    this.started.remove(active);
    if (this.started.size === 0) this.firstDueAt = Infinity;
    active.message.active = null;
    this.lastStarted = null;
    this.startGap(this.context.now);
  }

  /** A retry that waits for the morning goes back in line, so that an alarm can have its place. Tells whether one did. */
  private makeWay(): boolean {
    const held = retryInTheWay(this);
    if (held) this.putBack(held, this.context.now, null);
    return held !== undefined;
  }

  private putBack(active: Active, dueAt: number, lane: 'delayed' | null): void {
    const { message } = active;
    this.deactivate(active);
    message.options = { ...message.options, delay: toSeconds(dueAt - message.placedAt) };
    this.waiting.restore(message, lane);
    this.scheduleReview(message);
    this.context.events.emit({ type: 'updated', message });
  }

  private forgetSettings(): void {
    // Not `reconfigure`: the gap after the last message still counts.
    this.config.forget();
    this.config.refresh();
    this.context.events.emit({ type: 'configured', queue: this });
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
    if (message.kind === 'run') this.runs += sign;
    this.context.usage.messages += sign;
    this.context.usage.characters += sign * message.characters;
  }
}
