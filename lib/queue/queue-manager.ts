import { QueueError } from '../input/errors';
import { fold, isPattern, readKey, readName, readTarget } from '../input/names';
import { readCount, readSeconds } from '../input/numbers';
import type { Fields } from '../input/objects';
import { readMessageText, readTrimmed } from '../input/text';
import type { Active } from './active';
import { overrule, retry } from './attempts';
import { type Clock, toMs } from './clock';
import { Configuration } from './configuration';
import { type Admission, Context, type EngineOptions } from './context';
import { type Ending, type EventOf, type EventType, HANDLED, type QueueEvent } from './events';
import { isCommand, type MessageKind } from './kinds';
import type { Limits } from './limits';
import { finishable, mark, markable, oldestFinishable } from './marking';
import type { Message } from './message';
import { NO_OPTIONS, readOptions, type TypedOptions } from './message-options';
import { place, placeAll, placeIfFree, type Placement, placeOnce, placeOnly } from './placement';
import { Queue } from './queue';
import { age, restore, type Reviver } from './restore';
import { checkOpen } from './room';
import type { SavedQueue } from './saved';
import { cancel, clear, release, type Reach } from './steering';
import { type Command, commandTask, freeTurnTask, type Job, type Label, type PlacedCommand, waitingTurnTask } from './tasks';

/**
 * The engine's front door. Arguments of type `unknown` are taken as people type them, and checked here.
 * A `target` is a name or a pattern. A method that throws a QueueError has changed nothing.
 * The queues and messages that it hands out are for reading.
 */
export class QueueManager {
  readonly clock: Clock;
  readonly config: Configuration;
  private readonly context: Context;

  constructor(options: EngineOptions) {
    this.clock = options.clock;
    this.context = new Context(options);
    this.config = new Configuration(this.context);
    this.on('started', ({ message }) => message.options.task?.started?.(message));
    this.on('stopping', ({ message }) => message.active?.run?.switchOff(message));
    this.on('ended', (event) => event.message.options.task?.ended?.(event));
    this.defineTask('turn', (_, { seconds }) => freeTurnTask(seconds ?? 0));
  }

  // Listening and looking

  on<Type extends EventType>(type: Type, listener: (event: EventOf<Type>) => void): void {
    this.context.events.on(type, listener);
  }

  /** Gets all events of a change together, before any listener does. */
  record(recorder: (events: readonly QueueEvent[]) => void): void {
    this.context.events.record(recorder);
  }

  get limits(): Readonly<Limits> {
    return this.context.limits;
  }

  get usage(): Readonly<Context['usage']> {
    return this.context.usage;
  }

  /** In the order of creation. */
  list(): Queue[] {
    return this.context.registry.all();
  }

  find(name: unknown): Queue | undefined {
    return this.context.registry.find(name);
  }

  /** The queue, or what it would be if it were created now. */
  inspect(name: unknown): Queue {
    return this.find(name) ?? new Queue(this.context, readName(name));
  }

  peek(name: unknown): Message | null {
    return this.find(name)?.waiting.firstUnreleased() ?? null;
  }

  hasKey(name: unknown, key: unknown): boolean {
    const { waiting, active } = this.inspect(name);
    const foldedKey = fold(readKey(key));
    return waiting.withKey(foldedKey).length > 0 || active.some(({ message }) => message.options.foldedKey === foldedKey);
  }

  // Placing

  place(name: unknown, message: unknown, typed?: TypedOptions): Placement {
    const text = readMessageText(message);
    const options = typed ? readOptions(typed) : NO_OPTIONS;
    return this.context.change(place, this.obtain(name), text, options);
  }

  placeOnly(name: unknown, message: unknown, typed?: TypedOptions): Placement {
    const text = readMessageText(message);
    const options = typed ? readOptions(typed) : NO_OPTIONS;
    return this.context.change(placeOnly, this.obtain(name), text, options);
  }

  /** Does not place a timed text that waits already. */
  placeOnce(name: unknown, message: unknown, typed: TypedOptions): Placement {
    const [text, options] = [readMessageText(message), readOptions(typed)];
    return this.context.change(placeOnce, this.obtain(name), text, options);
  }

  /** For a device's own command queue. */
  placeCommand(name: unknown, command: Command & Label): PlacedCommand {
    let settle: (ending: Ending) => void;
    const ended = new Promise<Ending>((resolve) => {
      settle = resolve;
    });
    const options = readOptions(command, commandTask('command', { ...command, ended: ({ ending }) => settle(ending) }));
    return { message: this.batch(() => place(this.obtain(name), command.text, options)).message, ended };
  }

  /** A card's commands or its run: all of them or none. What they overtake ends as replaced, unless it is under way. */
  placeJobs(name: unknown, jobs: readonly Job[], overtaken: readonly Message[] = []): Message[] {
    const arrivals = jobs.map((job) => ({ text: readMessageText(job.text), options: readOptions(job, job.task) }));
    return this.batch(() => placeAll(this.obtain(name), arrivals, overtaken));
  }

  /** For a command that a newer one overtakes. It ends as replaced, unless an attempt that is under way works. */
  overrule(message: Message): void {
    this.batch(() => {
      overrule(message);
      message.queue.advance();
    });
  }

  /** For merging newer values into a waiting command: changes what the pages show, or refuses as for a new command. */
  describeCommand(message: Message, text: string): void {
    if (!message.isWaiting) return;
    this.batch(() => {
      checkOpen(message.queue, message.options);
      message.queue.rewrite(message, text);
    });
  }

  /** Changes what the pages show of a command that has lost a part. */
  relabel(message: Message, text: string): void {
    if (message.isWaiting || message.active) this.batch(() => message.queue.rewrite(message, text));
  }

  /** Resolves with the turn's id when it is first in line. Rejects if that takes more than `patience` seconds. */
  async takeTurn(name: unknown, seconds: unknown, patience: number): Promise<string> {
    const duration = readSeconds(seconds, 'seconds');
    return new Promise((resolve, reject) => {
      this.batch(() => {
        const queue = this.obtain(name);
        const expiry = Math.min(patience, queue.settings.expiry ?? Infinity);
        place(queue, '', readOptions({ seconds: duration, expiry }, waitingTurnTask(resolve, reject)));
      });
    });
  }

  /** Takes the queue for this long if a message could start now, and tells whether it did. */
  takeTurnIfFree(name: unknown, seconds: number): boolean {
    return this.batch(() => placeIfFree(this.obtain(name), readOptions({ seconds }, freeTurnTask(seconds))));
  }

  // After a restart

  defineTask(kind: MessageKind, revive: Reviver): void {
    this.context.revivers.set(kind, revive);
  }

  /** Brings saved messages back. None of them starts for `holdSeconds`. */
  restore(name: unknown, saved: SavedQueue, holdSeconds: number): void {
    const { context } = this;
    this.batch(() => restore(context.registry.findOrCreate(name, { pastLimit: true }), saved, context.now + toMs(holdSeconds)));
  }

  /** For a wall clock that was wrong at the start: the outage lasted `ms` longer than it seemed, or shorter. */
  ageRestored(ms: number): void {
    this.batch(() => this.list().forEach((queue) => age(queue, ms)));
  }

  // Processing messages

  markHandled(name: unknown, id: unknown): void {
    this.end(markable(this.inspect(name), id), HANDLED);
  }

  markFailed(name: unknown, id: unknown): void {
    this.end(markable(this.inspect(name), id), { outcome: 'failed', reason: 'marked' });
  }

  retry(name: unknown, id: unknown, maxAttempts: unknown, delayMs: unknown): void {
    const max = readCount(maxAttempts, 'max_attempts', 1);
    const delay = readSeconds(delayMs, 'delay_ms', 0.001);
    const active = markable(this.inspect(name), id);
    const { queue, kind } = active.message;
    if (kind === 'turn') throw new QueueError('is_turn', { queue: queue.name });
    this.batch(() => {
      retry(active, { outcome: 'failed', reason: 'attempts' }, max, delay);
      queue.advance();
    });
  }

  /** Ends the oldest processing message, turn or run as handled, if there is one. */
  finish(name: unknown): void {
    const oldest = oldestFinishable(this.inspect(name));
    if (oldest) this.end(oldest, HANDLED);
  }

  /** The same for one of several. */
  finishMessage(name: unknown, id: unknown): void {
    this.end(finishable(this.inspect(name), id), HANDLED);
  }

  /** For a message that could not be delivered. It may have ended meanwhile. */
  fail(message: Message, error: unknown): void {
    const { active } = message;
    if (active) this.end(active, { outcome: 'failed', reason: 'error', error });
  }

  /** Starts a processing message once more, as the same attempt. */
  redeliver(message: Message): void {
    const { active } = message;
    if (active?.retryAt !== null) return;
    this.batch(() => {
      active.retryAt = this.context.now;
      active.dueAt = active.retryAt;
      active.isRepeat = true;
      active.isStuck = false;
      message.queue.advance();
    });
  }

  // Waiting messages. Each method gives the ones that it touched.

  dequeue(name: unknown, id: unknown): Message[] {
    const queue = this.inspect(name);
    const message = this.context.ids.find(readTrimmed(id, 'id'));
    return this.batch(() => cancel(message?.queue === queue && message.isWaiting ? [message] : []));
  }

  dequeueKey(name: unknown, key: unknown): Message[] {
    const messages = [...this.inspect(name).waiting.withKey(fold(readKey(key)))];
    return this.batch(() => cancel(messages));
  }

  drop(target: unknown): Message[] {
    return this.eachQueue(target, ({ waiting }, reaches) => cancel([waiting.firstUnreleased(reaches) ?? []].flat()));
  }

  dequeueWaiting(target: unknown, { keepReleased = false } = {}): Message[] {
    return this.eachQueue(target, ({ waiting }, reaches) => {
      return cancel([...waiting].filter((message) => reaches(message) && !(keepReleased && message.isReleased)));
    });
  }

  clear(target: unknown): Message[] {
    return this.eachQueue(target, clear);
  }

  /** Lets messages pass whatever pause keeps them back. A pattern starts no run. */
  release(target: unknown, count: unknown): Message[] {
    const max = readCount(count, 'count', 0);
    const withRuns = !isPattern(readTarget(target));
    return this.eachQueue(target, (queue, reaches) => {
      return release(queue, max, (message) => reaches(message) && (withRuns || message.kind !== 'run'));
    });
  }

  releaseAll(target: unknown): Message[] {
    return this.release(target, Number.MAX_SAFE_INTEGER);
  }

  // Switches and settings

  pause(target: unknown): void {
    this.config.setHold(target, 'paused', true);
  }

  pauseFor(name: unknown, seconds: number): void {
    this.config.pauseFor(name, seconds);
  }

  resume(target: unknown): void {
    this.config.setHold(target, 'paused', false);
  }

  close(target: unknown): void {
    this.config.setHold(target, 'closed', true);
  }

  open(target: unknown): void {
    this.config.setHold(target, 'closed', false);
  }

  configure(name: unknown, settings: Fields): void {
    this.config.setSettings(name, settings);
  }

  // Wiring

  setAdmission(admission: Admission): void {
    this.context.admission = admission;
    this.context.events.witness = admission.note?.bind(admission) ?? null;
  }

  /** Lets a queue that was not admitted, or was blocked, look again. */
  nudge(foldedName: string): void {
    this.batch(() => this.context.registry.byFoldedName.get(foldedName)?.advance());
  }

  /** Makes several calls one change: their events follow together, and they are saved together. It undoes nothing on an error. */
  batch<Result>(calls: () => Result): Result {
    return this.context.change(calls);
  }

  private obtain(name: unknown): Queue {
    return this.context.registry.findOrCreate(name);
  }

  private end(active: Active, ending: Ending): void {
    this.context.change(mark, active, ending);
  }

  private eachQueue(typedTarget: unknown, act: (queue: Queue, reaches: Reach) => Message[]): Message[] {
    const target = readTarget(typedTarget);
    const reaches: Reach = isPattern(target) ? ({ kind }) => !isCommand(kind) : () => true;
    return this.batch(() => this.context.registry.select(target).flatMap((queue) => act(queue, reaches)));
  }
}
