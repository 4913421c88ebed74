import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

import type { Home } from '../home';
import { messageOf } from '../values';
import { appRoutes } from './app-routes';
import type { Handler } from './exchange';
import { HttpError, sendJson } from './http';

export interface ServerOptions {
  /** Default: any free one. */
  port?: number;
  /** Asked in turn about every request that is not for a route of the app. */
  handlers?: Handler[];
}

export interface Server {
  /** Such as `http://127.0.0.1:4810`. */
  url: string;
  token: string;
  close(): Promise<void>;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Serves a home on loopback. */
export async function startServer(home: Home, { port = 0, handlers = [] }: ServerOptions = {}): Promise<Server> {
  const token = randomBytes(16).toString('hex');

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // A web page could otherwise reach this server through a name of its own that points at loopback.
    const { host = '', authorization = '' } = request.headers;
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host)) throw new HttpError(403, 'Use the host 127.0.0.1 or localhost');

    const url = new URL(`http://${host}${request.url}`);
    const requireToken = (given?: string | null): void => {
      if (timingSafeEqual(digest(given ?? authorization.replace(/^Bearer +/i, '')), digest(token))) return;
      throw new HttpError(401, 'Send the header "Authorization: Bearer <token>", with the token that the sandbox printed');
    };
    for (const handler of [appRoutes, ...handlers]) {
      if (await handler({ home, request, response, url, requireToken })) return;
    }
    throw new HttpError(404, `Nothing is served at ${url.pathname}`);
  }

  const server = createServer((request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    answer(request, response).catch((error) => {
      if (response.headersSent) response.destroy();
      else sendJson(response, error instanceof HttpError ? error.status : 500, { error: messageOf(error) });
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    token,
    async close(): Promise<void> {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
