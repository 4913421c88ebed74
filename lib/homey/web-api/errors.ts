import type Homey from 'homey';

/** Each has a text under `devices.failure` in the locales. */
export type Failure =
  /** Homey or the device's driver said no. */
  | 'refused'
  | 'gone'
  /** The only failure after which a write may still have been carried out. */
  | 'no_answer'
  | 'unreachable'
  | 'forbidden'
  /** Homey went on saying that it gets too many requests. */
  | 'busy'
  /** It was no longer wanted when its turn came. */
  | 'withdrawn';

/** Its message is in the user's language. It holds nothing of the request or the reply but an error's own words. */
export class WebApiError extends Error {
  override readonly name = 'WebApiError';

  constructor(homey: Pick<Homey.App['homey'], '__'>, readonly failure: Failure, words = '') {
    super(words || homey.__(`devices.failure.${failure}`));
  }
}

export function failureOf(error: unknown): Failure | null {
  return error instanceof WebApiError ? error.failure : null;
}
