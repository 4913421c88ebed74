import type { App } from '../homey/app';
import { fold, readName } from '../input/names';
import { isBlank, readTrimmed } from '../input/text';
import { toSeconds } from '../queue/clock';
import type { Message } from '../queue/message';
import type { Placement } from '../queue/placement';
import type { QueueManager } from '../queue/queue-manager';
import type { Original } from './history';

// What the buttons of the pages do. They name a message by its id, so that a late tap hits no other.

function placeCopy(queues: QueueManager, name: string, { text, options }: Original, delay = options.delay): Placement {
  return queues.place(name, text, { ...options, on_duplicate: options.onDuplicate, delay });
}

function findActive(queues: QueueManager, name: unknown, typedId: unknown): Message | undefined {
  const id = readTrimmed(typedId, 'id');
  return queues.find(name)?.active.find((active) => active.id === id)?.message;
}

/** Places an ended message once more, with its whole text and its options, in its own queue or in `to`. */
export function placeAgain({ homey, queues, monitor }: App, id: unknown, to?: unknown): { id: string; accepted: boolean } {
  const { history } = monitor.records;
  const entry = history.find(readTrimmed(id, 'id'));
  if (!entry?.original) throw new Error(homey.__(entry?.placedAgain || entry?.movedTo ? 'monitor.placed_already' : 'monitor.not_kept'));
  const name = isBlank(to) ? entry.queue : readName(to);
  const { message, accepted } = placeCopy(queues, name, entry.original);
  if (accepted && fold(name) === entry.foldedName) history.notePlacedAgain(entry);
  else if (accepted) history.noteMoved(entry, name);
  return { id: message.id, accepted };
}

/**
 * Hands the messages of one queue to another, in order. The processing ones count as handled here, the others as cancelled.
 * Each leaves only once it has been taken, so a refusal half-way loses nothing. Turns, commands and runs stay.
 */
export function moveMessages({ queues, monitor }: App, typedFrom: unknown, typedTo: unknown): { moved: number } {
  const from = queues.inspect(typedFrom);
  const to = readName(typedTo);
  if (fold(to) === from.foldedName) return { moved: 0 };
  const processing = from.active.map(({ message }) => message).filter(({ kind }) => kind === 'message');
  const waiting = [...from.waiting].filter(({ kind }) => kind === 'message');
  const now = queues.clock.now();
  const moved = new Set<string>();

  function copy(message: Message): void {
    placeCopy(queues, to, message, toSeconds(Math.max(message.dueAt - now, 0)));
    moved.add(message.id);
  }

  try {
    queues.batch(() => {
      try {
        processing.forEach(copy);
        for (const message of waiting) {
          // When a gap or another wait ends just now, a message can start here after all.
          if (!message.isWaiting) continue;
          copy(message);
          queues.dequeue(from.name, message.id);
        }
      } finally {
        // Last, or the next one would start here.
        for (const { id } of processing) if (moved.has(id)) queues.finishMessage(from.name, id);
      }
    });
  } finally {
    const { history } = monitor.records;
    for (const entry of history.newestFirst()) if (moved.has(entry.id)) history.noteMoved(entry, to);
  }
  return { moved: moved.size };
}

/** Ends a processing message, turn or run as handled. One that has ended already is left at that. */
export async function finishMessage({ queues, triggers, monitor }: App, name: unknown, id: unknown): Promise<void> {
  const { hearsOn } = await triggers.listeners();
  const message = findActive(queues, name, id);
  if (!message) return;
  const { queue } = message;
  const isUnheard = triggers.unheard.has(message) && !triggers.unheard.isExempt(queue) && !hearsOn('message_handled', queue.name);
  queues.finishMessage(name, id);
  if (isUnheard) monitor.records.noteUnheard(message, queues.clock.now());
}

/** Passes over one message: finishes it if it is processing, and removes it if it waits. */
export async function skipMessage(app: App, name: unknown, id: unknown): Promise<{ removed: boolean }> {
  await finishMessage(app, name, id);
  return { removed: app.queues.dequeue(name, id).length > 0 };
}

/** Gives a Flow the processing message that started before any listened. */
export function deliverMessage({ queues, triggers }: App, name: unknown, id: unknown): void {
  const message = findActive(queues, name, id);
  if (message && triggers.unheard.has(message)) triggers.unheard.deliver(message);
}
