import type { Active } from './active';
import { toSeconds } from './clock';
import { attemptTimes } from './deadlines';
import type { HeldBy } from './holds';
import type { MessageKind } from './kinds';
import type { Message } from './message';
import type { Queue } from './queue';
import type { Settings } from './settings';
import type { Activity } from './waits';

// Plain JSON for cards, routes and pages. Times are seconds.

export interface MessageStatus {
  id: string;
  message: string;
  kind: MessageKind;
  key: string;
  attempts: number;
  count: number;
  urgent: boolean;
  released: boolean;
  source: string;
  subject: string;
  /** Since it was placed. */
  age: number;
  /** What is left of its delay. */
  dueIn: number;
  /** What is left of a run. Null for anything else. */
  timeLeft: number | null;
}

export interface ProcessingStatus extends MessageStatus {
  /** Since its latest attempt started. */
  running: number;
  /** Until the attempt ends by itself. Null when only a mark ends it. */
  endsIn: number | null;
  stuck: boolean;
  /** It waits for its next attempt. */
  retrying: boolean;
  /** It is a run whose device is being switched off. */
  switchingOff: boolean;
}

export interface QueueStatus {
  name: string;
  waiting: number;
  /** The oldest of `active`. */
  processing: ProcessingStatus | null;
  active: ProcessingStatus[];
  paused: boolean;
  closed: boolean;
  pausedBy: HeldBy;
  closedBy: HeldBy;
  busy: boolean;
  gate: boolean;
  activity: Activity;
  /** Until what it waits for is over, if that is a matter of time. */
  startsIn: number | null;
  /** What is left of a timed pause, and of the quiet hours if they have begun. */
  pausedFor: number | null;
  quietHoursFor: number | null;
}

export interface QueueDetails extends QueueStatus {
  /** What is in force. */
  settings: Settings;
  /** What was set for this queue. */
  ownSettings: Partial<Settings>;
  /** A page of the waiting messages, in the order in which they will start. */
  messages: MessageStatus[];
}

function secondsUntil(at: number, now: number): number {
  return toSeconds(Math.max(at - now, 0));
}

function messageStatus(message: Message, now: number): MessageStatus {
  const { id, kind, attempts, count } = message;
  const { key, urgent, source, subject, task } = message.options;
  const times = { age: secondsUntil(now, message.placedAt), dueIn: secondsUntil(message.dueAt, now) };
  const released = message.isReleased;
  const timeLeft = task?.kind === 'run' ? toSeconds(task.msLeft(message, now)) : null;
  return { id, message: message.text, kind, key, attempts, count, urgent, released, source, subject, ...times, timeLeft };
}

function processingStatus(active: Active, now: number): ProcessingStatus {
  const { message, startedAt, retryAt, run } = active;
  const { handled, failed } = attemptTimes(message);
  const endsAt = run ? run.endsAt(message) : startedAt + Math.min(handled, failed);
  return {
    ...messageStatus(message, now),
    running: secondsUntil(now, startedAt),
    endsIn: retryAt === null && endsAt < Infinity ? secondsUntil(endsAt, now) : null,
    stuck: active.isStuck,
    retrying: retryAt !== null,
    switchingOff: Boolean(run?.stopping),
  };
}

/** What is left of the two pauses that end by themselves. */
export function pauseTimes({ pauses, config }: Queue, now: number): Pick<QueueStatus, 'pausedFor' | 'quietHoursFor'> {
  const hours = config.quietHours?.look();
  return {
    pausedFor: now < pauses.until ? secondsUntil(pauses.until, now) : null,
    quietHoursFor: hours?.isQuiet ? toSeconds(hours.changesIn) : null,
  };
}

export function queueStatus(queue: Queue, now: number): QueueStatus {
  const { name, activity, config, startsAt } = queue;
  const active = queue.active.map((one) => processingStatus(one, now));
  const times = pauseTimes(queue, now);
  const endOfPauses = Math.max(times.pausedFor ?? 0, times.quietHoursFor ?? 0);
  const endOfWait = startsAt < Infinity ? secondsUntil(startsAt, now) : null;
  return {
    name,
    waiting: queue.waiting.size,
    processing: active[0] ?? null,
    active,
    paused: config.paused !== null,
    closed: config.closed !== null,
    pausedBy: config.paused,
    closedBy: config.closed,
    busy: queue.isBusy,
    gate: config.gate !== null,
    activity,
    startsIn: activity === 'timed_pause' || activity === 'quiet_hours' ? endOfPauses : endOfWait,
    ...times,
  };
}

export function queueDetails(queue: Queue, now: number, offset: number, count: number): QueueDetails {
  const messages: MessageStatus[] = [];
  let index = 0;
  for (const message of queue.waiting) {
    if (messages.length >= count) break;
    if (index++ >= offset) messages.push(messageStatus(message, now));
  }
  return { ...queueStatus(queue, now), settings: { ...queue.settings }, ownSettings: { ...queue.config.own.settings }, messages };
}
