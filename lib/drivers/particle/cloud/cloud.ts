import type Particle from 'particle-api-js';
import type { Clock } from '../../../queue/clock';
import { createClient, Failure, readFailure, toError } from './client';
import { ErrorCode, hasCode, ParticleError } from '../errors';

/** Homey gives up on a capability after 10 s, with a message that explains nothing. */
export const TIME_LIMIT_SECONDS = 8;

/** Which of these means offline, unknown name or too slow differs between Particle's documentation and its practice. */
const BOARD_FAILURES = [400, 404, 408];

export interface BoardInfo {
  id: string;
  name: string;
  online: boolean;
  safeMode: boolean;
  osVersion: string;
  functions: string[];
  variables: string[];
}

export interface Hook {
  id: string;
  event: string;
  url: string;
  requestType?: string;
  json?: unknown;
  noDefaults?: boolean;
  disabled?: boolean;
  deviceID?: string;
}

export type LoginResult = { token: string } | { mfaToken: string };

export interface CloudOptions {
  address: string;
  clock: Clock;
  token?: string;
  onExpired?(): void;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Body = any;

function readBoard(body: Body): BoardInfo {
  return {
    id: String(body.id),
    name: String(body.name || body.id),
    online: Boolean(body.online ?? body.connected),
    safeMode: body.status === 'safe_mode',
    osVersion: String(body.system_firmware_version ?? ''),
    functions: Array.isArray(body.functions) ? body.functions : [],
    variables: Object.keys(body.variables ?? {}),
  };
}

function expect<T>(value: T, isAsExpected: boolean): T {
  if (!isAsExpected) throw new ParticleError('unreachable');
  return value;
}

function statusOf(error: unknown): number {
  return hasCode(error, 'cloud_refused') ? Number(error.details.status) : 0;
}

/** Particle's REST API for one token. Every request ends in time, leaves no socket, and fails with a ParticleError. */
export class Cloud {
  private readonly aborts = new Set<() => void>();

  constructor(readonly options: CloudOptions) {}

  /** Asks for a token without an end date: only a new login can renew one, and a home should not need that every 90 days. */
  logIn(username: string, password: string): Promise<LoginResult> {
    return this.grant('wrong_password', password, (client) => client.login({ username, password, tokenDuration: 0 }));
  }

  sendCode(mfaToken: string, otp: string): Promise<LoginResult> {
    return this.grant('wrong_code', mfaToken, (client) => client.sendOtp({ mfaToken, otp }));
  }

  async deleteToken(): Promise<void> {
    await this.request((client) => client.deleteCurrentAccessToken({}));
  }

  async listBoards(): Promise<BoardInfo[]> {
    const body = await this.request((client) => client.listDevices({}));
    return expect(body, Array.isArray(body)).map(readBoard);
  }

  async getBoard(deviceId: string): Promise<BoardInfo> {
    const body = await this.request((client) => client.getDevice({ deviceId })).catch((error) => {
      throw [403, 404].includes(statusOf(error)) ? new ParticleError('not_in_account') : error;
    });
    return readBoard(expect(body, Boolean(body?.id)));
  }

  readVariable(deviceId: string, name: string): Promise<unknown> {
    return this.askBoard(deviceId, name, 'result', (client) => client.getVariable({ deviceId, name }));
  }

  async callFunction(deviceId: string, name: string, argument: string): Promise<number> {
    return Number(await this.askBoard(deviceId, name, 'return_value', (client) => client.callFunction({ deviceId, name, argument })));
  }

  async listHooks(): Promise<Hook[]> {
    const body = await this.request((client) => client.listWebhooks({}));
    return expect(body, Array.isArray(body));
  }

  async createHook(event: string, url: string): Promise<void> {
    // `json: true` makes Particle post its default fields as JSON. The library's types know only a template there.
    const hook = { method: 'POST', json: true as unknown as object } as const;
    await this.request((client) => client.createWebhook({ event, url, hook, noDefaults: false, rejectUnauthorized: true }));
  }

  async deleteHook(hookId: string): Promise<void> {
    await this.request((client) => client.deleteWebhook({ hookId }));
  }

  /** Ends the requests that are under way. */
  abort(): void {
    this.aborts.forEach((abort) => abort());
  }

  private async grant(wrong: ErrorCode, secret: string, send: (client: Particle) => Promise<Body>): Promise<LoginResult> {
    const reply = await this.exchange(send, secret);
    if ('body' in reply) return { token: expect(reply.body?.access_token, typeof reply.body?.access_token === 'string') };
    if (reply.reason === 'mfa_required' && reply.mfaToken) return { mfaToken: reply.mfaToken };
    throw reply.reason === 'invalid_grant' || reply.status === 401 ? new ParticleError(wrong) : toError(reply);
  }

  private async askBoard(id: string, name: string, field: string, send: (client: Particle) => Promise<Body>): Promise<unknown> {
    try {
      const body = await this.request(send);
      if (body?.[field] !== undefined) return body[field];
    } catch (error) {
      if (statusOf(error) === 403) throw new ParticleError('not_in_account');
      if (!BOARD_FAILURES.includes(statusOf(error))) throw error;
    }
    const { online, functions, variables } = await this.getBoard(id);
    if (!online) throw new ParticleError('offline');
    throw new ParticleError([...functions, ...variables].includes(name) ? 'no_answer' : 'not_exposed', { name });
  }

  private async request(send: (client: Particle) => Promise<Body>): Promise<Body> {
    const reply = await this.exchange(send, this.options.token);
    if ('body' in reply) return reply.body;
    const error = toError(reply);
    if (error.code === 'expired') this.options.onExpired?.();
    throw error;
  }

  private exchange(send: (client: Particle) => Promise<Body>, secret?: string): Promise<{ body: Body } | Failure> {
    const { address, clock, token } = this.options;
    const { client, agent } = createClient(address, token);
    let cleanUp: () => void;

    return new Promise<{ body: Body } | Failure>((resolve, reject) => {
      const abort = (): void => reject(new ParticleError('stopped'));
      const cancelTimer = clock.after(TIME_LIMIT_SECONDS * 1000, () => reject(new ParticleError('timeout', { seconds: String(TIME_LIMIT_SECONDS) })));
      this.aborts.add(abort);
      cleanUp = () => {
        cancelTimer();
        this.aborts.delete(abort);
        agent.destroy();
      };
      send(client).then(resolve, (thrown) => resolve(readFailure(thrown, secret)));
    }).finally(() => cleanUp());
  }
}
