import { toSeconds } from '../queue/clock';
import type { Message } from '../queue/message';
import { fold, readName } from '../input/names';
import type { Placement } from '../queue/placement';
import type { QueueManager } from '../queue/queue-manager';
import { readTrimmed } from '../input/text';
import type { Original } from './history';

export function placeCopy(queues: QueueManager, name: string, { text, options }: Original, delay = options.delay): Placement {
  return queues.place(name, text, { ...options, on_duplicate: options.onDuplicate, delay });
}

/**
 * Hands the messages of one queue to another, in order. The processing one counts as handled here, the others as cancelled.
 * Each leaves only once it has been taken, so a refusal half-way loses nothing. Turns and commands stay.
 */
export function moveMessages(queues: QueueManager, typedFrom: unknown, typedTo: unknown): number {
  const from = queues.inspect(typedFrom);
  const to = readName(typedTo);
  if (fold(to) === from.foldedName) return 0;
  const isPlain = (message: Message | null): message is Message => message?.kind === 'message';
  const { processing } = from;
  const messages = [processing, ...from.waiting].filter(isPlain);
  const now = queues.clock.now();
  let moved = 0;

  queues.batch(() => {
    try {
      for (const message of messages) {
        // When a gap or another wait ends just now, a message can start here after all.
        if (message !== processing && !message.isWaiting) continue;
        placeCopy(queues, to, message, toSeconds(Math.max(message.dueAt - now, 0)));
        if (message !== processing) queues.dequeue(from.name, message.id);
        moved++;
      }
    } finally {
      // Last, or the next one would start here.
      if (moved > 0 && isPlain(processing)) queues.markHandled(from.name, processing.id);
    }
  });
  return moved;
}

/** Passes over one message, processing or waiting. It goes by id, so that a late tap hits no other. */
export function skipMessage(queues: QueueManager, name: unknown, typedId: unknown): void {
  const id = readTrimmed(typedId, 'id');
  if (queues.find(name)?.processing?.id === id) queues.markHandled(name, id);
  else queues.dequeue(name, id);
}
