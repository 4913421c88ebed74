import { toSeconds } from './clock';
import { attemptTimes, deadline } from './deadlines';
import type { HeldBy } from './holds';
import type { Message, MessageKind } from './message';
import type { Activity, Queue, Run } from './queue';
import type { Settings } from './settings';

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
}

export interface ProcessingStatus extends MessageStatus {
  /** Since its latest attempt started. */
  running: number;
  /** Until the attempt ends by itself. Null when only a mark ends it. */
  endsIn: number | null;
  stuck: boolean;
}

export interface QueueStatus {
  name: string;
  waiting: number;
  processing: ProcessingStatus | null;
  paused: boolean;
  closed: boolean;
  pausedBy: HeldBy;
  closedBy: HeldBy;
  busy: boolean;
  gate: boolean;
  activity: Activity;
  /** Until the gap, the retry delay or the wait after a restart is over. */
  startsIn: number | null;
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
  const { key, urgent, source, subject } = message.options;
  const times = { age: secondsUntil(now, message.placedAt), dueIn: secondsUntil(message.dueAt, now) };
  const released = message.isReleased;
  return { id, message: message.text, kind, key, attempts, count, urgent, released, source, subject, ...times };
}

function processingStatus(run: Run, settings: Settings, now: number): ProcessingStatus {
  const { handled, failed } = attemptTimes(run.message, settings);
  const endsAt = Math.min(deadline(run.startedAt, handled), deadline(run.startedAt, failed));
  return {
    ...messageStatus(run.message, now),
    running: secondsUntil(now, run.startedAt),
    endsIn: run.retryAt === null && endsAt < Infinity ? secondsUntil(endsAt, now) : null,
    stuck: run.isStuck,
  };
}

export function queueStatus(queue: Queue, now: number): QueueStatus {
  const { name, activity, config, run } = queue;
  return {
    name,
    waiting: queue.waiting.size,
    processing: run && processingStatus(run, queue.settings, now),
    paused: config.paused !== null,
    closed: config.closed !== null,
    pausedBy: config.paused,
    closedBy: config.closed,
    busy: queue.isBusy,
    gate: config.gate !== null,
    activity,
    startsIn: activity === 'gap' || activity === 'retrying' || activity === 'restarting' ? secondsUntil(queue.wakeAt, now) : null,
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
