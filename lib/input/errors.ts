/** Each code has a text under `errors` in the locales. */
export type ErrorCode =
  | 'missing' | 'not_text' | 'too_long' | 'name_has_star' | 'message_too_large'
  | 'not_a_number' | 'ambiguous_number' | 'not_whole' | 'too_small' | 'too_large'
  | 'not_a_time' | 'ambiguous_time' | 'list_of_times' | 'list_of_delays' | 'time_zero' | 'amount_zero' | 'time_too_long'
  | 'not_a_range' | 'empty_range' | 'only_for_one_queue'
  | 'not_yes_or_no' | 'not_a_choice' | 'not_an_object' | 'used_twice' | 'unknown_card'
  | 'queue_closed' | 'queue_paused' | 'queue_full' | 'not_all_fit' | 'no_listener' | 'no_listener_but'
  | 'too_many_queues' | 'too_many_configured' | 'too_many_patterns' | 'too_many_messages' | 'too_much_text'
  | 'nothing_processing' | 'not_processing' | 'is_command' | 'is_turn' | 'is_run' | 'turn_expired' | 'turn_removed';

export interface ErrorDetails {
  /** The argument or setting at fault. A setting has a label, and the rest have a name under `fields` in the locales. */
  field?: string;
  /** The ids of the field's choices, with commas between them. */
  choices?: string;
  [tag: string]: string | number | undefined;
}

/** A refusal. Whatever threw it has changed nothing. */
export class QueueError extends Error {
  override readonly name = 'QueueError';

  constructor(readonly code: ErrorCode, readonly details: ErrorDetails = {}) {
    super(`${code} ${JSON.stringify(details)}`);
  }
}

const QUOTED_CHARACTERS = 40;

/** A value as an error may show it: short, and on one line. */
export function quote(value: unknown): string {
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  const characters = [...text.slice(0, 4 * QUOTED_CHARACTERS).replace(/[\s\p{Cc}]+/gu, ' ').trim()];
  return characters.slice(0, QUOTED_CHARACTERS).join('') + (characters.length > QUOTED_CHARACTERS ? '…' : '');
}
