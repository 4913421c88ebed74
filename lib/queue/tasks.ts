import { QueueError } from '../input/errors';
import type { Ending } from './events';
import type { Message } from './message';
import { readOptions, type Task } from './message-options';
import { place } from './placement';
import { HANDLED, type Queue } from './queue';

/** Work that the app does itself when it is first in line, such as a command to a device. */
export interface Command {
  /** What the pages show. */
  text: string;
  source?: string;
  subject?: string;
  /** One attempt. A rejection is tried again under the queue's `auto_attempts` and `retry_delay`. */
  run(): Promise<unknown>;
  /** Tells the errors that another attempt cannot mend. */
  isFinal?(error: unknown): boolean;
}

export interface PlacedCommand {
  message: Message;
  /** Never rejects. */
  ended: Promise<Ending>;
}

async function attempt(command: Command, message: Message): Promise<void> {
  const { queue, attempts } = message;
  if (queue.processing !== message) return;
  let failure: { error: unknown } | null = null;
  try {
    await command.run();
  } catch (error) {
    failure = { error };
  }

  queue.context.change(() => {
    // It was cleared meanwhile, or this attempt ran out of time and another has begun.
    if (queue.run?.message !== message || message.attempts !== attempts) return;
    if (failure) {
      const maxAttempts = command.isFinal?.(failure.error) ? 1 : queue.settings.auto_attempts;
      queue.retry(queue.run, maxAttempts, queue.settings.retry_delay, { outcome: 'failed', reason: 'error', ...failure });
    } else {
      queue.finish(queue.run, HANDLED);
    }
    queue.advance();
  });
}

export function placeCommand(queue: Queue, command: Command): PlacedCommand {
  let settle: (ending: Ending) => void;
  const ended = new Promise<Ending>((resolve) => {
    settle = resolve;
  });
  const task: Task = {
    kind: 'command',
    started(message) {
      attempt(command, message).catch(queue.context.events.onError);
    },
    ended: ({ ending }) => settle(ending),
  };
  const { message } = place(queue, command.text, readOptions({ source: command.source, subject: command.subject }, task));
  return { message, ended };
}

/** Resolves with the turn's id when it is first, and rejects if it leaves the line before that. */
export function placeTurn(queue: Queue, seconds: number, patience: number): Promise<string> {
  const expiry = Math.min(patience, queue.settings.expiry ?? Infinity);
  return new Promise((resolve, reject) => {
    place(queue, '', readOptions({ seconds, expiry }, {
      kind: 'turn',
      started: (message) => resolve(message.id),
      ended({ ending }) {
        if (ending.outcome !== 'dequeued') return;
        reject(new QueueError(ending.reason === 'expired' ? 'turn_expired' : 'turn_removed', { queue: queue.name, seconds: expiry }));
      },
    }));
  });
}
