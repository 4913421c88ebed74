import { once } from 'node:events';
import { createServer, IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

import type { Home } from '../home';
import { Traffic } from '../traffic';
import { remember } from '../values';
import type { SimulatedBoard } from './board';
import { askBoard, deviceInfo, StatusCodes } from './devices-api';
import { Hooks } from './hooks';
import { Logins, Reply, TOO_MANY } from './logins';
import { Streams } from './streams';

const STREAM = 'GET /v1/devices/events';
const NOT_FOUND: Reply = { status: 404, body: { ok: false, error: 'Not found' } };

export interface Fault {
  /** Tried on a line such as `POST /v1/devices/<id>/HomeySet`. */
  request: RegExp;
  reply: Reply | 'hang';
  /** Default: until it is taken out of `faults`. */
  times?: number;
}

/** Particle's cloud on loopback, over real HTTP, for the real client library. It ends with its home. */
export class FakeCloud {
  readonly url: string;
  readonly logins = new Logins();
  readonly streams: Streams;
  readonly hooks: Hooks;
  readonly boards = new Map<string, SimulatedBoard>();
  readonly faults = new Set<Fault>();
  /** The last 1,000. */
  readonly requests: Array<{ at: number; line: string }> = [];
  statusCodes: StatusCodes = 'documented';
  dataOperations = 0;

  private readonly traffic: Traffic;
  private isDown = false;
  private lastPublishedAt = 0;

  private constructor(readonly home: Home, server: Server) {
    const { port } = server.address() as AddressInfo;
    this.url = `http://127.0.0.1:${port}`;
    this.traffic = new Traffic(port);
    this.streams = new Streams(home.timers, (token) => this.logins.accepts(token));
    this.hooks = new Hooks(home);

    server.on('connection', (socket) => this.traffic.accept(socket));
    server.on('request', (request, response) => {
      this.serve(request, response).catch(() => response.destroy());
    });
    home.events.on('stop', () => this.traffic.destroy());
    home.onStop(() => {
      server.close();
      this.traffic.close();
    });
    home.env.PARTICLE_URL = this.url;
  }

  /** Starts a cloud, and points the home's app at it. */
  static async start(home: Home): Promise<FakeCloud> {
    // Node's own time limits would run on real time.
    const server = createServer({ requestTimeout: 0, headersTimeout: 0, keepAliveTimeout: 0 }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return new FakeCloud(home, server.unref());
  }

  get connections(): number {
    return this.traffic.connections;
  }

  /** Resolves once no byte is under way between the app and this cloud. It lets no time pass. */
  settled(): Promise<void> {
    return this.traffic.settled();
  }

  /** Claims a board to the account. */
  add<Board extends SimulatedBoard>(board: Board): Board {
    this.boards.set(board.id, board);
    board.uplink = {
      publish: ({ id }, name, data) => this.publish(id, name, data),
      sleep: (seconds) => this.home.timers.sleep(seconds),
    };
    return board;
  }

  publish(coreid: string, name: string, data: string): void {
    // A fake clock stands still between events, and a real one does not.
    this.lastPublishedAt = Math.max(Date.now(), this.lastPublishedAt + 1);
    const event = { event: name, data, coreid, published_at: new Date(this.lastPublishedAt).toISOString() };
    if (!name.startsWith('spark/')) this.dataOperations++;
    if (this.isDown) return;
    this.streams.publish(event);
    this.hooks.deliver(event).catch(() => {});
  }

  /** Adds a fault, and gives the function that takes it away. */
  fail(request: RegExp, reply: Fault['reply'], times?: number): () => void {
    const fault = { request, reply, times };
    this.faults.add(fault);
    return () => this.faults.delete(fault);
  }

  /** Resets every connection, and every new one. What boards publish meanwhile is lost. */
  goDown(): void {
    this.isDown = true;
    this.traffic.cut();
  }

  comeUp(): void {
    this.isDown = false;
  }

  revokeTokens(): void {
    this.logins.tokens.clear();
    this.streams.end();
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const line = `${request.method} ${request.url?.split('?')[0]}`;
    const token = request.headers.authorization?.replace(/^Bearer /, '') ?? '';
    const body = await text(request);
    remember(this.requests, { at: performance.now(), line });
    const isAdmitted = line !== STREAM || this.streams.admit();
    if (this.isDown) {
      request.socket.resetAndDestroy();
      return;
    }

    const reply = this.takeFault(line) ?? (isAdmitted ? await this.answer(line, token, body) : TOO_MANY);
    if (reply === 'stream') {
      this.streams.start(response, token);
    } else if (reply !== 'hang') {
      response.writeHead(reply.status, { 'Content-Type': 'application/json' });
      response.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body));
    }
  }

  private takeFault(line: string): Fault['reply'] | undefined {
    const fault = [...this.faults].find(({ request }) => request.test(line));
    if (fault?.times !== undefined && --fault.times === 0) this.faults.delete(fault);
    return fault?.reply;
  }

  private async answer(line: string, token: string, body: string): Promise<Reply | 'stream'> {
    if (line === 'POST /oauth/token') return this.logins.grant(new URLSearchParams(body));
    if (!this.logins.accepts(token)) return { status: 401, body: { error: 'invalid_token' } };

    switch (line) {
      case STREAM: return 'stream';
      case 'DELETE /v1/access_tokens/current': return { status: 200, body: { ok: this.logins.tokens.delete(token) } };
      case 'GET /v1/devices': return { status: 200, body: [...this.boards.values()].map(deviceInfo) };
      case 'GET /v1/webhooks': return { status: 200, body: [...this.hooks.all.values()] };
      case 'POST /v1/webhooks': return { status: 201, body: { ok: true, ...this.hooks.add(JSON.parse(body)) } };
      default:
    }

    const [method, , kind, id = '', name] = line.split('/').map((part) => part.trim());
    if (kind === 'webhooks' && method === 'DELETE') return this.hooks.all.delete(id) ? { status: 204 } : NOT_FOUND;
    if (kind !== 'devices') return NOT_FOUND;
    const board = this.boards.get(id);
    if (!board) return { status: 403, body: { error: 'Permission denied' } };
    if (name === undefined) return { status: 200, body: deviceInfo(board) };
    this.dataOperations++;
    return askBoard(board, this.statusCodes, name, method === 'POST' ? String(JSON.parse(body).args) : undefined);
  }
}
