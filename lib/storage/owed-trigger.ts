import type { Tags } from '../cards/tags';

export const OWED_CARDS = ['message_handled', 'message_failed', 'message_dequeued', 'queue_idle'] as const;

/** A trigger whose event has happened, and that Homey has not accepted yet. `tags.queue` is the name of its queue. */
export interface OwedTrigger {
  readonly card: typeof OWED_CARDS[number];
  readonly tags: Tags;
}

/** What storage asks of the triggers, so that a restart loses none and fires none too early. */
export interface RestartTriggers {
  /** Homey goes on counting triggers across a restart, so a restored backlog must not start on a fresh budget. */
  load(): number;
  assumeLoad(count: number, at: number): void;
  /** Puts `owed` first in the queue's line, and fires nothing of it before `at`, unless a new arrival can start. */
  resumeAt(queueName: string, at: number, owed: OwedTrigger[]): void;
  /** By what was last read of the Flows. */
  listens(card: 'message_failed', foldedName: string): boolean;
}
