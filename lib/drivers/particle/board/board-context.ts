import type { Clock } from '../../../queue/clock';
import type { Account } from '../cloud/account';
import type { ParticleError } from '../errors';
import type { BoardCalls } from './board-calls';

export type Presence = 'unknown' | 'online' | 'offline' | 'not_in_account';

/** What all boards share. */
export interface BoardContext {
  readonly clock: Clock;
  readonly account: Account;
  readonly calls: BoardCalls;
  /** Whether the event stream is open, or has only just dropped. */
  readonly isListening: boolean;
  /** Why it is not, once that is known. */
  readonly trouble: ParticleError | undefined;
  onError(error: unknown): void;
}
