import type Homey from 'homey';
import { explain as explainOther } from '../../homey/translate';

/** Each has a text under `particle.errors` in the locales. */
export type ErrorCode =
  | 'logged_out' | 'expired' | 'wrong_password' | 'wrong_code' | 'wrong_token' | 'bad_address'
  | 'unreachable' | 'rate_limited' | 'forbidden' | 'cloud_refused' | 'timeout' | 'stopped'
  | 'keeps_dropping' | 'athom_failed' | 'not_logged_out'
  | 'offline' | 'not_in_account' | 'no_answer' | 'not_exposed' | 'too_long' | 'too_busy'
  | 'safe_mode' | 'opted_out' | 'unreadable' | 'cut_off' | 'no_instances' | 'pairing_test'
  | 'refused' | 'not_on_board' | 'no_such_instance' | 'no_handler' | 'whole_numbers' | 'no_report'
  | 'not_read_yet' | 'unknown_board' | 'unknown_setting' | 'unknown_action' | 'stored_other';

const PASSING: ErrorCode[] = [
  'logged_out', 'expired', 'unreachable', 'rate_limited', 'timeout', 'stopped', 'athom_failed', 'offline', 'no_answer', 'too_busy',
];

export type Details = Record<string, string>;

export type Translator = Pick<Homey.App['homey'], '__'>;

/** The only error that is shown or logged. The client library's own errors can hold the token. */
export class ParticleError extends Error {
  constructor(readonly code: ErrorCode, readonly details: Details = {}, cause?: ParticleError) {
    super(Object.keys(details).length > 0 ? `${code} ${JSON.stringify(details)}` : code, cause && { cause });
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is ParticleError {
  return error instanceof ParticleError && codes.includes(error.code);
}

/** Whether the same call could succeed later, with the board's firmware as it is. */
export function isPassing(error: unknown): boolean {
  return hasCode(error, ...PASSING);
}

/** What another system said, made safe to show. It may quote the request, and no word is as long as a token or an address. */
export function withoutSecrets(said: string, secret?: string): string {
  return secret && said.includes(secret) ? '' : said.replace(/\S{20,}/g, '…').slice(0, 100);
}

export function explain(homey: Translator, error: unknown): string {
  if (!(error instanceof ParticleError)) return explainOther(homey, error);
  const text = homey.__(`particle.errors.${error.code}`, error.details);
  return error.cause ? `${text} ${explain(homey, error.cause)}` : text;
}

/** Runs what a user asked for, and fails in their language. */
export async function explained<T>(homey: Translator, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new Error(explain(homey, error));
  }
}
