import { IncomingMessage, ServerResponse, STATUS_CODES } from 'node:http';

import { HttpError, readJson, sendJson } from '../server/http';
import type { Timers } from '../timers';
import { messageOf, remember } from '../values';
import type { Dialect } from './dialect';
import { listen, Listener } from './listener';
import { Contents, Route, routesOf } from './routes';
import { APP_SCOPES, covers, Sessions } from './sessions';

export interface ApiRequest {
  /** By `performance.now()`. */
  at: number;
  method: string;
  /** What follows `/api/manager`. */
  path: string;
  body: unknown;
  /** Missing until it has been answered. */
  status?: number;
}

/** A status to answer with, silence, silence after doing the work, or a connection that breaks before or after the work. */
export type ApiFault = number | 'no-answer' | 'lost-answer' | 'reset' | 'late-reset' | undefined;

/** Homey's own Web API, as far as an app's token reaches. It listens once the app asks where it is. */
export class WebApi {
  /** The latest requests. */
  readonly requests: ApiRequest[] = [];
  readonly sessions = new Sessions();
  scopes = APP_SCOPES;
  /** Whether Homey refuses the app its token and the address, as it does without the permission. */
  refused = false;
  fault: ApiFault | ((request: ApiRequest) => ApiFault);
  /** The seconds before each request is looked at. */
  latency = 0;
  /** More requests than this in so many milliseconds get a 429. The real limit is unknown; four quick ones have met it. */
  rateLimit: { requests: number; ms: number } | undefined = { requests: 3, ms: 300 };

  private readonly routes: Route[];
  private starting: Promise<Listener> | undefined;
  private listener: Listener | undefined;
  private isDown = false;

  constructor(private readonly home: Contents & { timers: Timers }, private readonly dialect: Dialect) {
    this.routes = routesOf(home, dialect, () => this.scopes);
  }

  get connections(): number {
    return this.listener?.traffic.connections ?? 0;
  }

  get down(): boolean {
    return this.isDown;
  }

  /** While it is down, open connections are reset and new ones refused. */
  set down(down: boolean) {
    this.isDown = down;
    if (this.listener) this.listener.traffic.refusing = down;
    if (down) this.listener?.traffic.cut();
  }

  async url(): Promise<string> {
    this.starting ??= listen((request, response) => {
      this.serve(request, response).catch(() => response.destroy());
    });
    this.listener = await this.starting;
    this.listener.traffic.refusing = this.isDown;
    return this.listener.url;
  }

  expireTokens(): void {
    this.sessions.expire();
  }

  appStopped(): void {
    this.sessions.appStopped();
    this.listener?.traffic.abandon();
  }

  async close(): Promise<void> {
    await (await this.starting)?.close();
  }

  private async serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const token = /^Bearer (.+)/.exec(incoming.headers.authorization ?? '')?.[1] ?? '';
    // It was still on its way out when the app stopped.
    if (this.sessions.isOfStoppedApp(token)) return this.listener?.traffic.abandon(incoming.socket);

    const body = await readJson(incoming).catch(() => undefined);
    const [, path = ''] = /^\/api\/manager(\/[^?]*)/.exec(incoming.url ?? '') ?? [];
    const isJson = incoming.headers['content-type']?.startsWith('application/json');
    const request: ApiRequest = { at: performance.now(), method: incoming.method ?? '', path, body: isJson ? body : undefined };
    remember(this.requests, request);
    const fault = typeof this.fault === 'function' ? this.fault(request) : this.fault;
    if (fault === 'no-answer') return undefined;

    const [status, reply] = fault === 'reset' ? [0] : await this.outcomeOf(request, token, fault);
    if (fault === 'reset' || fault === 'late-reset') {
      incoming.socket.resetAndDestroy();
    } else if (fault !== 'lost-answer') {
      request.status = status;
      sendJson(response, status, reply);
    }
    return undefined;
  }

  private async outcomeOf(request: ApiRequest, token: string, fault: ApiFault): Promise<[status: number, reply: unknown]> {
    try {
      if (typeof fault === 'number') throw new HttpError(fault, STATUS_CODES[fault] ?? 'Error');
      const route = this.admit(request, token);
      if (this.latency > 0) await this.home.timers.sleep(this.latency);
      const params = (route.path.exec(request.path) ?? []).slice(1).map((part) => part && decodeURIComponent(part));
      return [200, await route.answer(params, request.body)];
    } catch (error) {
      return [error instanceof HttpError ? error.status : 500, { error: messageOf(error), error_description: messageOf(error) }];
    }
  }

  private admit({ at, method, path }: ApiRequest, token: string): Route {
    const earlier = this.rateLimit && this.requests.at(-1 - this.rateLimit.requests);
    if (earlier && at - earlier.at < (this.rateLimit?.ms ?? 0)) throw new HttpError(429, 'Too many requests');
    this.sessions.use(token);
    const route = this.routes.find((candidate) => candidate.method === method && candidate.path.test(path));
    if (!route) throw new HttpError(404, 'Not Found');
    if (route.scope && !covers(this.scopes, route.scope)) {
      // The older models word their errors for the user, so only the status can be relied on.
      throw new HttpError(403, this.dialect.version === 1 ? 'You have no access to do this' : 'Missing Scopes');
    }
    return route;
  }
}
