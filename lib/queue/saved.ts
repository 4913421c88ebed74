import type { Fields } from '../input/objects';
import type { Active } from './active';
import type { MessageKind } from './kinds';
import type { Message } from './message';
import type { RunTask } from './run-task';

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
