import type { Triggers } from '../cards/triggers/triggers';
import type { Active } from '../queue/active';
import { isTimed } from '../queue/deadlines';
import type { Queue } from '../queue/queue';
import { pauseTimes } from '../queue/status';
import type { Tally } from './counters';

/** What a queue is waiting for, or why it takes no messages. */
export type Cause =
  | 'unheard' | 'undelivered' | 'stuck' | 'mark' | 'timed' | 'turn' | 'command' | 'run' | 'switching_off' | 'retrying'
  | 'places' | 'gap' | 'quota' | 'budget' | 'rejected' | 'restarting' | 'blocked' | 'delayed'
  | 'paused' | 'timed_pause' | 'quiet_hours' | 'closed' | 'full';

/** What the saved Flows listen to, and how their triggers fare. */
export interface Listeners {
  names: string[];
  hears(queueName: string): boolean;
  unheard: Pick<Triggers['unheard'], 'has' | 'isExempt'>;
  waitOf: Triggers['waitOf'];
}

export interface Diagnosis {
  /** The most telling first. None for a queue that is simply idle. */
  causes: Cause[];
  /** The cause that needs the user: it will not pass by itself, and nobody asked for it. */
  problem: Cause | null;
}

function isCause(candidate: Cause | false | null): candidate is Cause {
  return typeof candidate === 'string';
}

/** What keeps the next message back. With one place, the processing message says that already. */
function causeOfWait({ foldedName, activity, hasRoom, waiting, settings }: Queue, listeners: Listeners): Cause | null {
  if (settings.at_once > 1 && !hasRoom && waiting.size > 0) return 'places';
  if (activity === 'budget') return listeners.waitOf(foldedName)?.cause ?? activity;
  return activity === 'empty' || activity === 'processing' ? null : activity;
}

export function causeOfActive({ message, retryAt, isRestored, isRepeat, isStuck, run }: Active, listeners: Listeners): Cause {
  const { kind, queue } = message;
  if (run?.stopping) return 'switching_off';
  // One that starts anew after a restart, or for a new Flow, has not failed: it waits for what its queue waits for.
  if (retryAt !== null) return ((isRestored || isRepeat) && causeOfWait(queue, listeners)) || 'retrying';
  if (kind !== 'message') return kind === 'card_command' ? 'command' : kind;
  if (isTimed(message)) return 'timed';
  if (listeners.unheard.has(message) && listeners.hears(queue.name)) return 'undelivered';
  return isStuck ? 'stuck' : 'mark';
}

/** A queue that only holds settings, or that only devices and turns use, misses no Flow. */
function needsFlow(queue: Queue, tally: Tally | undefined): boolean {
  const [message] = queue.processing ? [queue.processing] : queue.waiting;
  return message ? message.kind === 'message' : tally?.neededFlow ?? false;
}

export function diagnose(queue: Queue, tally: Tally | undefined, listeners: Listeners, now: number): Diagnosis {
  const { config, settings, waiting } = queue;
  const { pausedFor, quietHoursFor } = pauseTimes(queue, now);
  const unheard = needsFlow(queue, tally) && !listeners.unheard.isExempt(queue) && !listeners.hears(queue.name);
  const candidates: Array<Cause | false | null> = [
    unheard && 'unheard',
    ...queue.active.map((active) => causeOfActive(active, listeners)),
    causeOfWait(queue, listeners),
    config.paused && 'paused',
    pausedFor !== null && 'timed_pause',
    quietHoursFor !== null && 'quiet_hours',
    config.closed && 'closed',
    waiting.size >= settings.limit && settings.when_full === 'refuse' && 'full',
  ];
  const causes = [...new Set(candidates.filter(isCause))];
  const isJammed = causes.includes('stuck') || causes.includes('mark');
  const problems: Cause[] = ['undelivered', 'stuck', 'full'];
  return { causes, problem: unheard && isJammed ? 'unheard' : problems.find((cause) => causes.includes(cause)) ?? null };
}
