import type { IncomingMessage, ServerResponse } from 'node:http';

import type { Home } from '../home';

export interface Exchange {
  home: Home;
  request: IncomingMessage;
  response: ServerResponse;
  url: URL;
  /** Throws a 401 unless the token is in the `Authorization` header, or is the given text. */
  requireToken(given?: string | null): void;
}

/** Answers a request and gives true, or leaves it to the next handler. What it throws becomes a JSON error. */
export type Handler = (exchange: Exchange) => boolean | Promise<boolean>;
