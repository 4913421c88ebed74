import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import { toSaved } from '../../queue/saved';
import type { Change } from '../database/database';

// What the database holds. The part of a key before the colon is the record's kind.

export const CLOCK_KEY = 'clock';
export const CONFIGURATION_KEY = 'configuration';
export const LOAD_KEY = 'load';

/** Homey goes on counting triggers across a restart, so a restored backlog must not start on a fresh budget. */
export interface TriggerLoad {
  load(): number;
  assumeLoad(count: number, at: number): void;
}

export function messagesOf(queue: Queue): Message[] {
  return queue.processing ? [queue.processing, ...queue.waiting] : [...queue.waiting];
}

export function messageKey({ id }: Message): string {
  return `message:${id}`;
}

export function queueKey({ foldedName }: Queue): string {
  return `queue:${JSON.stringify(foldedName)}`;
}

/** It names its queue, so that it can be recovered without any other record. */
export function messageRecord(message: Message): Change[1] {
  const saved = toSaved(message);
  return saved && { queue: message.queue.name, ...saved };
}

/** Only a gate and a queue whose gap is running need one. */
export function queueRecord({ name, config: { gate }, endedAt, gapEndsAt }: Queue, now: number): Change[1] {
  const gap = now < gapEndsAt ? { endedAt, endsAt: gapEndsAt } : null;
  return gate || gap ? { queue: name, gate, gap } : null;
}
