import type { Active } from '../queue/active';
import { attemptTimes } from '../queue/deadlines';
import type { Queue } from '../queue/queue';
import type { Tally } from './counters';

/** What a queue is waiting for, or why it takes no messages. */
export type Cause =
  | 'unheard' | 'stuck' | 'mark' | 'timed' | 'turn' | 'command'
  | 'retrying' | 'gap' | 'budget' | 'restarting' | 'delayed'
  | 'paused' | 'closed' | 'full';

/** What the saved Flows listen to. */
export interface Listeners {
  names: string[];
  hears(queueName: string): boolean;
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

function causeOfRun({ message, isStuck }: Active, queue: Queue): Cause {
  if (message.kind !== 'message') return message.kind === 'turn' ? 'turn' : 'command';
  if (attemptTimes(message, queue.settings).handled !== null) return 'timed';
  return isStuck ? 'stuck' : 'mark';
}

function causeOfWait(queue: Queue): Cause | null {
  const { activity, active: [run = null] } = queue;
  if (activity === 'processing') return run && causeOfRun(run, queue);
  return (['retrying', 'gap', 'budget', 'restarting', 'delayed'] as const).find((cause) => cause === activity) ?? null;
}

/** A queue that only holds settings, or that only devices and turns use, misses no Flow. */
function needsFlow(queue: Queue, tally: Tally | undefined): boolean {
  if (queue.config.gate) return false;
  const [message] = queue.processing ? [queue.processing] : queue.waiting;
  return message ? message.kind === 'message' : tally?.neededFlow ?? false;
}

export function diagnose(queue: Queue, tally: Tally | undefined, listeners: Listeners): Diagnosis {
  const { config, settings, waiting } = queue;
  const wait = causeOfWait(queue);
  const unheard = needsFlow(queue, tally) && !listeners.hears(queue.name);
  const full = waiting.size >= settings.limit && settings.when_full === 'refuse';
  const causes = [unheard && 'unheard', wait, config.paused && 'paused', config.closed && 'closed', full && 'full'] as const;
  const isJammed = wait === 'stuck' || (unheard && wait === 'mark');
  const problems: Array<Cause | false | null> = [isJammed && unheard && 'unheard', isJammed && wait, full && 'full'];
  return { causes: causes.filter(isCause), problem: problems.find(isCause) ?? null };
}
