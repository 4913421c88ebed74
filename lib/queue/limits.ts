/** The limits on size, which a benchmark may raise. */
export interface Limits {
  /** The highest `limit` that a queue can be given. */
  waiting: number;
  /** Those that are only there for their messages. As many again may have settings, or be held by name or pattern. */
  queues: number;
  messages: number;
  /** Of texts and keys together. */
  characters: number;
}

/** Past the limits on messages and text, a queue that holds next to nothing still takes this: none locks out another. */
export const RESERVE = {
  queue: { messages: 5, characters: 1000 },
  app: { messages: 500, characters: 100_000 },
};

export const DEFAULT_LIMITS: Readonly<Limits> = {
  waiting: 10_000,
  queues: 1000,
  messages: 20_000,
  characters: 4_000_000,
};
