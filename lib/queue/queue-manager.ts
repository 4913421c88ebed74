import { type Clock, toMs } from './clock';
import { Configuration } from './configuration';
import { type Admission, Context, type EngineOptions } from './context';
import { QueueError, quote } from '../input/errors';
import type { Ending, EventOf, EventType, QueueEvent } from './events';
import type { Limits } from './limits';
import type { Message } from './message';
import { NO_OPTIONS, readOptions, type TypedOptions } from './message-options';
import { fold, isPattern, readKey, readName, readTarget } from '../input/names';
import { readCount, readSeconds } from '../input/numbers';
import type { Fields } from '../input/objects';
import { checkOpen, place, type Placement, placeOnly } from './placement';
import { HANDLED, Queue, type Run } from './queue';
import { restore, type SavedQueue } from './saved';
import { type Command, placeCommand, type PlacedCommand, placeTurn } from './tasks';
import { readMessageText, readTrimmed } from '../input/text';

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
    this.on('started', ({ message }) => message.options.task?.started(message));
    this.on('ended', (event) => event.message.options.task?.ended(event));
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
    return this.find(name)?.waiting.firstUnreleased(true) ?? null;
  }

  hasKey(name: unknown, key: unknown): boolean {
    const { waiting, processing } = this.inspect(name);
    const foldedKey = fold(readKey(key));
    return waiting.withKey(foldedKey).length > 0 || processing?.options.foldedKey === foldedKey;
  }

  // Placing

  place(name: unknown, message: unknown, typed?: TypedOptions): Placement {
    const text = readMessageText(message);
    const options = typed ? readOptions(typed) : NO_OPTIONS;
    return this.batch(() => place(this.obtain(name), text, options));
  }

  placeOnly(name: unknown, message: unknown): Placement {
    const text = readMessageText(message);
    return this.batch(() => placeOnly(this.obtain(name), text, NO_OPTIONS));
  }

  placeCommand(name: unknown, command: Command): PlacedCommand {
    return this.batch(() => placeCommand(this.obtain(name), command));
  }

  /** For merging newer values into a waiting command: changes what the pages show, or refuses as for a new command. */
  describeCommand(message: Message, text: string): void {
    if (!message.isWaiting) return;
    this.batch(() => {
      checkOpen(message.queue, message.options);
      message.queue.rewrite(message, text);
    });
  }

  /** Resolves with the turn's id when it is first in line. Rejects if that takes more than `patience` seconds. */
  async takeTurn(name: unknown, seconds: unknown, patience: number): Promise<string> {
    const duration = readSeconds(seconds, 'seconds');
    return this.batch(() => placeTurn(this.obtain(name), duration, patience));
  }

  /** Brings saved messages back. The queue then starts nothing for `holdSeconds`. */
  restore(name: unknown, saved: SavedQueue, holdSeconds: number): void {
    this.batch(() => restore(this.obtain(name), saved, this.context.now + toMs(holdSeconds)));
  }

  // The processing message

  markHandled(name: unknown, id: unknown): void {
    this.finish(this.runOf(name, id), HANDLED);
  }

  markFailed(name: unknown, id: unknown): void {
    this.finish(this.runOf(name, id), { outcome: 'failed', reason: 'marked' });
  }

  retry(name: unknown, id: unknown, maxAttempts: unknown, delayMs: unknown): void {
    const max = readCount(maxAttempts, 'max_attempts', 1);
    const delay = readSeconds(delayMs, 'delay_ms', 0.001);
    const run = this.runOf(name, id);
    const { queue, kind } = run.message;
    if (kind === 'turn') throw new QueueError('is_turn', { queue: queue.name });
    this.batch(() => {
      queue.retry(run, max, delay, { outcome: 'failed', reason: 'attempts' });
      queue.advance();
    });
  }

  // Waiting messages. Each method gives the ones that it touched.

  dequeue(name: unknown, id: unknown): Message[] {
    const queue = this.inspect(name);
    const message = this.context.ids.find(readTrimmed(id, 'id'));
    return this.cancel(queue, message?.queue === queue && message.isWaiting ? [message] : []);
  }

  dequeueKey(name: unknown, key: unknown): Message[] {
    const queue = this.inspect(name);
    return this.cancel(queue, [...queue.waiting.withKey(fold(readKey(key)))]);
  }

  drop(target: unknown): Message[] {
    return this.eachQueue(target, (queue, withCommands) => {
      const first = queue.waiting.firstUnreleased(withCommands);
      return this.cancel(queue, first ? [first] : []);
    });
  }

  dequeueWaiting(target: unknown, { keepReleased = false } = {}): Message[] {
    return this.eachQueue(target, (queue, withCommands) => {
      const messages = queue.waiting.list(withCommands).filter((message) => !(keepReleased && message.isReleased));
      return this.cancel(queue, messages);
    });
  }

  clear(target: unknown): Message[] {
    return this.eachQueue(target, (queue, withCommands) => {
      const { run } = queue;
      const messages = queue.waiting.list(withCommands);
      for (const message of messages) queue.dequeue(message, 'cleared');
      if (run && (withCommands || run.message.kind !== 'command')) queue.finish(run, { outcome: 'failed', reason: 'cleared' });
      queue.advance();
      return messages;
    });
  }

  /** Does nothing to a queue that is not paused. */
  release(target: unknown, count: unknown): Message[] {
    const max = readCount(count, 'count', 0);
    return this.eachQueue(target, (queue, withCommands) => {
      const released: Message[] = [];
      while (queue.config.paused && released.length < max) {
        const message = queue.waiting.firstUnreleased(withCommands && queue.config.paused === 'name');
        if (!message) break;
        queue.release(message);
        released.push(message);
      }
      queue.advance();
      return released;
    });
  }

  releaseAll(target: unknown): Message[] {
    return this.release(target, Number.MAX_SAFE_INTEGER);
  }

  // Switches and settings

  pause(target: unknown): void {
    this.config.setHold(target, 'paused', true);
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
  }

  /** Lets a queue that was not admitted ask again. */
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

  /** The run that a Flow may mark or retry under this id. */
  private runOf(name: unknown, typedId: unknown): Run {
    const { run, name: queue } = this.inspect(name);
    const id = run && run.id === typedId ? typedId : readTrimmed(typedId, 'id');
    if (run?.id !== id) throw new QueueError(run ? 'not_processing' : 'nothing_processing', { field: 'id', id: quote(id), queue });
    if (run.message.kind === 'command') throw new QueueError('is_command', { queue });
    return run;
  }

  private finish(run: Run, ending: Ending): void {
    const { queue } = run.message;
    this.batch(() => {
      queue.finish(run, ending);
      queue.advance();
    });
  }

  /** Patterns never touch device commands. */
  private eachQueue(typedTarget: unknown, act: (queue: Queue, withCommands: boolean) => Message[]): Message[] {
    const target = readTarget(typedTarget);
    return this.batch(() => this.context.registry.select(target).flatMap((queue) => act(queue, !isPattern(target))));
  }

  private cancel(queue: Queue, messages: Message[]): Message[] {
    if (messages.length === 0) return messages;
    return this.batch(() => {
      for (const message of messages) queue.dequeue(message, 'cancelled');
      queue.advance();
      return messages;
    });
  }
}
