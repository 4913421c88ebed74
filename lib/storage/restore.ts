import { toMs } from '../queue/clock';
import type { QueueManager } from '../queue/queue-manager';
import type { SavedMessage, SavedQueue } from '../queue/saved';
import type { OwedTrigger, RestartTriggers } from './owed-trigger';
import type { CutMessage } from './records/notes';
import type { OwedRecords } from './records/owed-records';
import type { Salvage } from './salvage';
import type { QueueSnapshot, Snapshot } from './snapshot';

/** Devices need a while after a start before they can take what the Flows send them. */
const HOLD_SECONDS = 30;

/** A queue without `persist` that a restart has emptied. */
export interface CutShort {
  queue: string;
  /** As last noted, with those in `messages`. */
  lost: number;
  /** The processing messages that had lasted, or were to last, 10 s. */
  messages: CutMessage[];
}

export interface RestoreParts {
  queues: QueueManager;
  triggers: RestartTriggers;
  owed: OwedRecords;
  /** What to add to a saved time. */
  shift: number;
  isPersistent(name: string, isGate: boolean): boolean;
}

/** For a queue whose `persist` was turned off after the database was last written. */
function withoutPersist(saved: QueueSnapshot): QueueSnapshot {
  const messages = saved.messages.filter(({ kind }) => kind === 'run' || kind === 'turn');
  return { ...saved, messages, gate: null, gap: messages.some(({ kind }) => kind === 'run') ? saved.gap : null, starts: [] };
}

function triggersOwedBy({ queue, owed, cut, busy, messages }: QueueSnapshot): OwedTrigger[] {
  const failures = cut.map(({ id, text, attempts }): OwedTrigger => (
    { card: 'message_failed', tags: { queue, id, message: text ?? '', attempts, reason: 'restart' } }
  ));
  // With messages, the engine tells when the queue is idle.
  const isIdle = (busy || cut.length > 0) && messages.length === 0;
  return [...owed, ...failures, ...isIdle ? [{ card: 'queue_idle', tags: { queue } } as const] : []];
}

function shiftTimes(message: SavedMessage, shift: number): void {
  message.placedAt += shift;
  if (message.startedAt !== null) message.startedAt += shift;
  if (message.retryAt !== null) message.retryAt += shift;
}

function toSavedQueue({ messages, gap, pauseEndsAt, starts, busy }: QueueSnapshot, shift: number): SavedQueue {
  for (const message of messages) shiftTimes(message, shift);
  return {
    messages,
    starts: starts.map((at) => at + shift),
    wasBusy: busy && messages.length > 0,
    ...(gap && { endedAt: gap.endedAt + shift, gapEndsAt: gap.endsAt + shift }),
    ...(pauseEndsAt !== null && { pausedUntil: pauseEndsAt + shift }),
  };
}

function restoreQueue(snapshot: QueueSnapshot, { queues, triggers, owed, shift }: RestoreParts, salvage: Salvage): void {
  const { queue: name, gate, gap, messages, starts, pauseEndsAt } = snapshot;
  const owedTriggers = triggersOwedBy(snapshot);
  for (const trigger of owedTriggers) owed.add(trigger);
  const resumesAt = queues.clock.now() + toMs(HOLD_SECONDS);
  if (owedTriggers.length > 0 || messages.length > 0) triggers.resumeAt(name, resumesAt, owedTriggers);

  if (gate) salvage.attempt(name, () => queues.config.makeGate(name, gate, { pastLimit: true }));
  if (messages.length === 0 && starts.length === 0 && !gap && pauseEndsAt === null) return;
  const restore = (saved: SavedQueue): boolean | undefined => salvage.attempt(name, () => {
    queues.restore(name, saved, HOLD_SECONDS);
    return true;
  });
  const saved = toSavedQueue(snapshot, shift);
  if (restore(saved)) return;
  // One bad message refuses them all, so each gets a chance of its own.
  for (const message of messages.sort((a, b) => a.position - b.position)) restore({ ...saved, messages: [message] });
}

/** Call it inside a batch, or an empty gate is gone before its messages are back. */
export function restoreSnapshot(snapshot: Snapshot, parts: RestoreParts): CutShort[] {
  const { load, salvage } = snapshot;
  if (load) parts.triggers.assumeLoad(load.count, load.at + parts.shift);
  const cutShort: CutShort[] = [];
  for (const saved of snapshot.takeQueues()) {
    const { queue, gate, lost, cut } = saved;
    restoreQueue(parts.isPersistent(queue, gate !== null) ? saved : withoutPersist(saved), parts, salvage);
    if (lost > 0 || cut.length > 0) cutShort.push({ queue, lost: Math.max(lost, cut.length), messages: cut });
  }
  return cutShort;
}
