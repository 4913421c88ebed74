import { QueueError } from '../input/errors';
import type { Fields } from '../input/objects';
import type { Active } from './active';
import { OVERRULED, retryBySettings } from './attempts';
import { type EndedEvent, type Ending, HANDLED } from './events';
import type { Message } from './message';
import type { RunTask } from './run-task';

/** A free turn that lasts this long survives a restart. */
const LASTING_TURN_SECONDS = 10;

export interface TaskHooks {
  /** The JSON from which it can be made again after a restart. Without it, it is not saved. */
  readonly data?: Fields;
  /** It was promised its start, so the trigger budget has no say. */
  readonly startsAtOnce?: boolean;
  started?(message: Message): void;
  ended?(event: EndedEvent): void;
}

/** What makes a message something else than a plain one: code in the app acts on it, where otherwise a Flow does. */
export type Task = RunTask | (TaskHooks & ({ kind: 'turn' } | { kind: 'command' | 'card_command'; retriesLast?: boolean }));

/** Work that the app does itself when it is first in line, such as a command to a device. */
export interface Command {
  /** One attempt. A rejection is tried again under the queue's settings. */
  run(message: Message): Promise<unknown>;
  /** Tells the errors that another attempt cannot mend. */
  isFinal?(error: unknown): boolean;
  /** Tells the errors that do not count, because a newer command has taken its place. */
  isOverruled?(error: unknown): boolean;
  /** It is tried again after the others that wait, instead of holding them up. Only for a card's command. */
  readonly retriesLast?: boolean;
  readonly data?: Fields;
  ended?(event: EndedEvent): void;
}

/** What the pages show of a message with a task. */
export interface Label {
  text: string;
  source?: string;
  subject?: string;
}

export interface Job extends Label {
  task: Task;
  /** The time of a run. */
  seconds?: number;
}

export interface PlacedCommand {
  message: Message;
  /** Never rejects. */
  ended: Promise<Ending>;
}

/** Does one attempt outside the engine, and brings its outcome back in, unless the engine has moved on meanwhile. */
export function attempt(
  message: Message,
  work: (active: Active) => Promise<unknown>,
  conclude: (active: Active, failure: Extract<Ending, { outcome: 'failed' }> | null) => void,
): void {
  const { queue, attempts } = message;
  const { active } = message;
  if (!active) return;
  const report = (failure: Parameters<typeof conclude>[1]): void => queue.context.change(() => {
    if (message.active !== active || message.attempts !== attempts) return;
    conclude(active, failure);
    queue.advance();
  });

  (async () => work(active))()
    .then(() => report(null), (error) => report({ outcome: 'failed', reason: 'error', error }))
    .catch(queue.context.events.onError);
}

export function commandTask(kind: 'command' | 'card_command', command: Command): Task {
  return {
    kind,
    retriesLast: command.retriesLast,
    get data() {
      return command.data;
    },
    started: (message) => attempt(message, () => command.run(message), (active, failure) => {
      if (failure && command.isOverruled?.(failure.error)) message.queue.finish(active, OVERRULED);
      else if (failure && !command.isFinal?.(failure.error)) retryBySettings(active, failure);
      else message.queue.finish(active, failure ?? HANDLED);
    }),
    ended: (event) => command.ended?.(event),
  };
}

/** Resolves with the turn's id when it is first, and rejects if it leaves the line before that. */
export function waitingTurnTask(resolve: (id: string) => void, reject: (error: QueueError) => void): Task {
  return {
    kind: 'turn',
    started: (message) => resolve(message.id),
    ended({ message: { queue, options }, ending }) {
      if (ending.outcome !== 'dequeued') return;
      reject(new QueueError(ending.reason === 'expired' ? 'turn_expired' : 'turn_removed', { queue: queue.name, seconds: options.expiry ?? 0 }));
    },
  };
}

/** A turn for which nobody waits. */
export function freeTurnTask(seconds: number): Task {
  return { kind: 'turn', startsAtOnce: true, data: seconds >= LASTING_TURN_SECONDS ? {} : undefined };
}
