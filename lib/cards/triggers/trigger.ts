import type { OwedTrigger } from '../../storage/owed-trigger';
import type { Tags } from '../tags';
import { HOMEY_LAG_MS } from './shares';

export const TRIGGER_CARDS = [
  'message_processing', 'message_failed', 'message_handled', 'message_dequeued', 'queue_stuck', 'queue_busy', 'queue_idle',
] as const;

export type TriggerCardId = typeof TRIGGER_CARDS[number];

/** Something that has happened in a queue, and that a Flow is to hear of. */
export interface Trigger {
  readonly card: TriggerCardId;
  readonly foldedName: string;
  readonly tags: Tags;
  /** Rises as things happen, so that a rejected trigger finds its place again. */
  readonly order: number;
  /** For an end: how long its message was processing, if that is known. */
  readonly lastedMs?: number;
  /** What storage knows it by. Only ends and idle have that. */
  readonly owed: OwedTrigger | null;
  /** When Homey first rejected it. */
  rejectedAt?: number;
  /** In place of trying the same trigger again. */
  readonly onRejected?: (error: unknown) => void;
}

export function isState({ card }: Pick<Trigger, 'card'>): boolean {
  return card === 'queue_busy' || card === 'queue_idle';
}

/**
 * How long the rest of a queue waits to learn whether Homey rejects this trigger: the next valve should not open
 * when this one did not close. It cannot wait for good, because Homey may answer only when the Flows have ended.
 */
export function answerMsOf({ card, lastedMs = Infinity, rejectedAt }: Trigger): number {
  if (rejectedAt !== undefined) return 1000;
  if (card !== 'message_handled' && card !== 'message_failed') return 0;
  // A twentieth of the message's time, so that quick messages keep their pace.
  return Math.min(Math.max(lastedMs / 20, 10), HOMEY_LAG_MS + 1);
}
