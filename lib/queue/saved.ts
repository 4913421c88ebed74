import { readChoice } from '../input/choices';
import { readCount } from '../input/numbers';
import { type Fields, readObject } from '../input/objects';
import { readMessageText, readTrimmed } from '../input/text';
import { Active } from './active';
import { type Ending, HANDLED } from './events';
import type { MessageKind } from './kinds';
import { Message } from './message';
import { NO_OPTIONS, readOptions } from './message-options';
import type { Queue } from './queue';
import type { RunTask } from './run-task';
import type { Task } from './tasks';

/** All that is needed to bring a message back. Fields that end in `At` are on the engine's clock; other times are seconds. */
export interface SavedMessage {
  id: string;
  text: string;
  state: 'waiting' | 'delayed' | 'released' | 'processing';
  position: number;
  attempts: number;
  count: number;
  key: string;
  urgent: boolean;
  delay: number;
  seconds: number | null;
  expiry: number | null;
  source: string;
  subject: string;
  placedAt: number;
  /** Only for a processing message. For a run it is when its time began to count, if it has. */
  startedAt: number | null;
  /** Only for a processing message that waits for a retry. */
  retryAt: number | null;
  /** Only for a processing message that was released. */
  released?: boolean;
  /** Only for a message with a task. */
  kind?: MessageKind;
  data?: Fields;
  /** Only for a run that is being switched off: what follows. */
  stopping?: string;
}

export interface SavedQueue {
  messages: readonly SavedMessage[];
  /** When its gap began, so that the gap holds across a restart. */
  endedAt?: number;
  /** A queue that forgets its settings no longer has the `gap` to work this out from. */
  gapEndsAt?: number;
  pausedUntil?: number;
  /** Those that count towards its quota. */
  starts?: readonly number[];
  /** A Flow still waits to hear that it is idle, although nothing of what kept it busy was saved. */
  wasBusy?: boolean;
}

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

/** Whatever the queue's `persist` says. */
export function isAlwaysSaved({ kind, options }: Message): boolean {
  return kind === 'run' || (kind === 'turn' && options.task?.data !== undefined);
}

function stateOf(message: Message): SavedMessage['state'] {
  if (message.isDelayed) return 'delayed';
  if (message.isReleased) return 'released';
  return message.isWaiting ? 'waiting' : 'processing';
}

function savedRun({ onSince, stopping }: RunTask, active: Active): Partial<SavedMessage> {
  // An attempt that is under way may yet switch the device on.
  const startedAt = onSince ?? (active.retryAt === null ? active.startedAt : null);
  if (!stopping) return { startedAt };
  return { startedAt, stopping: stopping === 'suspended' ? stopping : stopping.reason ?? 'handled' };
}

/** The message as it is now, or null if it has ended or has a task that is never saved. */
export function toSaved(message: Message): SavedMessage | null {
  const { active } = message;
  const { key, urgent, delay, seconds, expiry, source, subject, task } = message.options;
  if ((task && !task.data) || !(active || message.isWaiting)) return null;
  const { id, text, position, attempts, count, placedAt } = message;
  const times = { placedAt, startedAt: active?.startedAt ?? null, retryAt: active?.retryAt ?? null };
  return {
    ...{ id, text, state: stateOf(message), position, attempts, count, key, urgent, delay, seconds, expiry, source, subject },
    ...times,
    ...(active?.isReleased && { released: true }),
    ...(task && { kind: task.kind, data: task.data }),
    ...(active?.run && savedRun(active.run, active)),
  };
}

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
  queue.active.push(active);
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
  queue.active.sort((a, b) => a.message.placedAt + a.waitedMs - (b.message.placedAt + b.waitedMs));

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
    active.dueAt = -Infinity;
    if (active.retryAt !== null && !active.run) active.retryAt -= ms;
  }
  for (const message of [...queue.active.map((active) => active.message), ...queue.waiting]) {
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
