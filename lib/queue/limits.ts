/** The limits on size, which a benchmark may raise. */
export interface Limits {
  /** The highest `limit` that a queue can be given. */
  waiting: number;
  /** Also the most patterns that can be paused, or closed, at one time. */
  queues: number;
  messages: number;
  /** Of texts and keys together. */
  characters: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  waiting: 10_000,
  queues: 1000,
  messages: 20_000,
  characters: 4_000_000,
};
