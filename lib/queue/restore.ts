import { readChoice } from '../input/choices';
import { readCount } from '../input/numbers';
import { type Fields, readObject } from '../input/objects';
import { readMessageText, readTrimmed } from '../input/text';
import { Active } from './active';
import { planAttempt } from './attempts';
import { type Ending, HANDLED } from './events';
import { Message } from './message';
import { NO_OPTIONS, readOptions } from './message-options';
import type { Queue } from './queue';
import type { RunTask } from './run-task';
import type { SavedMessage, SavedQueue } from './saved';
import type { Task } from './tasks';

/** The wait after a restart. */
export interface Restart {
  readonly from: number;
  readonly until: number;
  hasStarted: boolean;
  /** Whether anything had to wait for it. */
  hasHeld: boolean;
  /** The end of the timed pause that was restored. */
  pausedUntil: number;
}

/** Makes a task again from the data that it saved. */
export type Reviver = (data: Fields, saved: SavedMessage) => Task;

const FAILED: Ending = { outcome: 'failed', reason: 'error' };
const STOPS: Readonly<Record<string, Ending | 'suspended'>> = {
  suspended: 'suspended',
  handled: HANDLED,
  cleared: { outcome: 'failed', reason: 'cleared' },
};

function reviveTask({ context: { revivers } }: Queue, saved: SavedMessage): Task | null {
  if (saved.kind === undefined) return null;
  const kind = readChoice(saved.kind, 'kind', Object.fromEntries([...revivers.keys()].map((known) => [known, []])));
  return revivers.get(kind)?.(readObject(saved.data), saved) ?? null;
}

function toMessage(queue: Queue, saved: SavedMessage): Message {
  const options = readOptions(saved, reviveTask(queue, saved));
  const isPlain = !options.task && JSON.stringify(options) === JSON.stringify(NO_OPTIONS);
  const message = new Message(queue, readMessageText(saved.text), isPlain ? NO_OPTIONS : options, saved.placedAt);
  message.restoredId = readTrimmed(saved.id, 'id');
  message.position = readCount(saved.position, 'position', 0);
  message.attempts = readCount(saved.attempts, 'attempts', 0);
  message.count = readCount(saved.count, 'count', 1);
  return message;
}

/** Its time has run on through the outage. If some is left, it is switched on again, with all its attempts. */
function resumeRun(active: Active, run: RunTask, saved: SavedMessage): void {
  run.onSince = saved.startedAt;
  active.message.attempts = 1;
  active.retryAt = active.message.queue.context.now;
  active.isRepeat = true;
  if (saved.stopping !== undefined) run.stop(active, STOPS[saved.stopping] ?? FAILED);
}

function resume(queue: Queue, message: Message, saved: SavedMessage): void {
  const active = new Active(message, saved.startedAt ?? queue.context.now, saved.released === true);
  active.isRestored = true;
  // A message with its own time only runs that out, so that no lawn is watered twice. Any other is tried again.
  active.retryAt = saved.retryAt ?? (message.options.seconds === null ? active.startedAt : null);
  if (active.run) resumeRun(active, active.run, saved);
  planAttempt(active);
  queue.waiting.keepPlaceOf(message);
  queue.started.add(active);
  message.active = active;
  queue.isBusy = true;
}

/** Brings messages back, whatever the limits are: they were accepted once. One bad message refuses them all. */
export function restore(queue: Queue, saved: SavedQueue, resumesAt: number): void {
  const restored = saved.messages
    .map((row) => ({ row, message: toMessage(queue, row) }))
    .sort((a, b) => a.message.position - b.message.position);

  queue.restart ??= { from: queue.context.now, until: resumesAt, hasStarted: true, hasHeld: false, pausedUntil: -Infinity };
  if (restored.some(({ message }) => message.kind !== 'turn')) queue.restart.hasStarted = false;
  queue.restart.hasHeld ||= restored.some(({ row }) => row.state === 'processing');
  for (const { row, message } of restored) {
    if (row.state === 'processing') resume(queue, message, row);
    else queue.waiting.restore(message, row.state === 'waiting' ? null : row.state);
    queue.accept(message);
  }
  queue.started.sortBy(({ message, waitedMs }) => message.placedAt + waitedMs);

  if (saved.endedAt !== undefined) queue.startGap(saved.endedAt);
  queue.lastStarted = queue.active.findLast(({ startedAt }) => startedAt === saved.endedAt) ?? null;
  queue.gapEndsAt = Math.max(queue.gapEndsAt, saved.gapEndsAt ?? -Infinity);
  if (saved.starts) queue.quota.restore(saved.starts);
  if (saved.pausedUntil !== undefined) {
    queue.pauses.until = saved.pausedUntil;
    queue.restart.pausedUntil = saved.pausedUntil;
  }
  queue.isBusy ||= saved.wasBusy === true;
  queue.advance();
  // It may have been in a gap, and then a Flow still waits to hear that it is idle.
  if (queue.activity === 'restarting') queue.isBusy = true;
}

/** The outage turns out to have lasted `ms` longer: all that happened before it moves back by that much. */
export function age(queue: Queue, ms: number): void {
  const { restart, pauses } = queue;
  if (!restart) return;
  const aged = (at: number): number => (at <= restart.from ? at - ms : at);

  for (const active of queue.active) {
    if (active.run && active.run.onSince !== null) active.run.onSince = aged(active.run.onSince);
    if (!active.isRestored) continue;
    active.startedAt -= ms;
    if (active.retryAt !== null && !active.run) active.retryAt -= ms;
    planAttempt(active);
  }
  for (const message of queue.messages()) {
    if (message.restoredId !== null) message.placedAt -= ms;
    queue.scheduleReview(message);
  }
  if (queue.endedAt <= restart.from) {
    queue.endedAt -= ms;
    queue.gapEndsAt -= ms;
  }
  queue.quota.starts = queue.quota.starts.map(aged).sort((a, b) => a - b);
  if (pauses.until === restart.pausedUntil) {
    pauses.until -= ms;
    restart.pausedUntil -= ms;
  }
  queue.context.events.emit({ type: 'configured', queue });
  queue.advance();
}
