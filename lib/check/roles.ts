import type { Use } from './uses';

export type Role = 'places' | 'listens' | 'steers';
export type Test = (use: Use) => boolean;

export function isCard(...ids: string[]): Test {
  return ({ card }) => ids.includes(card);
}

export const listens = isCard(
  'message_processing', 'message_handled', 'message_failed', 'message_dequeued', 'queue_busy', 'queue_idle', 'queue_stuck',
);

/** Fetches messages without a trigger. */
export const polls = isCard('message_get_processing', 'message_get_processing_or', 'message_peek');

export const marks = isCard('message_mark_handled', 'message_mark_failed', 'queue_finish');

export const placesMessage: Test = ({ card }) => card.startsWith('message_place') || card === 'message_announce';

/** A turn, a command or a run: work that needs no Flow to listen. */
export const placesTask: Test = ({ card }) => card.startsWith('turn_') || card.startsWith('device_');

export function roleOf(use: Use): Role {
  if (listens(use)) return 'listens';
  return placesMessage(use) || placesTask(use) ? 'places' : 'steers';
}
