import type Homey from 'homey';
import type { Fields } from '../../input/objects';
import type { Clock } from '../../queue/clock';
import { within } from '../within';
import { type Failure, WebApiError } from './errors';
import { exchange, isSuccess, type Request } from './exchange';
import { Pacer, type Ticket } from './pacer';
import { parseRecord, RecordSplitter } from './records';

export interface WriteOptions {
  /** For a switch-off: it goes before all that waits, and does not back off for others. */
  first?: boolean;
  /** Asked until the request starts. On false it fails as `withdrawn`. */
  isWanted?(): boolean;
}

interface Login {
  url: string;
  headers: Request['headers'];
}

type Call = Pick<Request, 'method' | 'body' | 'read'> & WriteOptions;

/** Homey gives a driver 10 s, so its own verdict on a write comes first. */
const ANSWER_MS = 12_000;
const READ_MS = 20_000;
/** How long a request sits out "Too many requests". Somebody waits for a read, and must hear of a switch-off that fails. */
const PATIENCE_MS = { GET: 15_000, PUT: 300_000, first: 10_000 };
const BACK_OFF_MS = { least: 500, most: 8000, first: 1000 };
const LONGEST_WORDS = 300;

function failureFor(status: number, words: string): Failure {
  if (status === 401 || status === 403) return 'forbidden';
  if (status === 404) return 'gone';
  // When Homey stops waiting for a driver, the driver goes on.
  return status === 408 || status === 504 || /^Timeout after \d+ ?ms/i.test(words) ? 'no_answer' : 'refused';
}

/** Never repeats a request that Homey may have acted on. */
export class Client {
  private readonly pacer: Pacer;
  private login: Promise<Login> | null = null;
  private requests = 0;

  constructor(private readonly homey: Homey.App['homey'], private readonly clock: Clock) {
    this.pacer = new Pacer(clock);
  }

  async get(path: string): Promise<{ record: Fields; delayMs: number }> {
    const pieces: Buffer[] = [];
    const delayMs = await this.send(path, { method: 'GET', read: (chunk) => pieces.push(chunk) });
    const record = parseRecord(pieces);
    if (!record) throw this.unreadable();
    return { record, delayMs };
  }

  async eachOf(path: string, visit: (record: Fields) => void): Promise<void> {
    const splitter = new RecordSplitter(visit);
    await this.send(path, { method: 'GET', read: (chunk) => splitter.write(chunk) });
    if (!splitter.isComplete) throw this.unreadable();
  }

  async put(path: string, body: Fields, options: WriteOptions): Promise<void> {
    await this.send(path, { ...options, method: 'PUT', body: JSON.stringify(body), read: () => {} });
  }

  /** Gives the milliseconds that Homey took to answer. */
  private async send(path: string, { first = false, isWanted = () => true, ...call }: Call): Promise<number> {
    const { clock, pacer, homey } = this;
    const giveUpAt = clock.now() + PATIENCE_MS[first ? 'first' : call.method];
    const ticket: Ticket = { order: this.requests++, first, isWanted, notBefore: -Infinity, giveUpAt };
    const limitMs = call.method === 'GET' ? READ_MS : ANSWER_MS;
    let mayRenew = true;

    for (let backOffMs = BACK_OFF_MS.least; ;) {
      this.login ??= this.logIn();
      const { login } = this;
      const { url, headers } = await login;
      const verdict = await pacer.wait(ticket);
      if (verdict !== 'go') throw new WebApiError(homey, verdict);

      const startedAt = clock.now();
      const allHeaders = call.body ? { ...headers, 'Content-Type': 'application/json' } : headers;
      const reply = await exchange({ ...call, url: `${url}/api/manager${path}`, headers: allHeaders, limitMs }, clock);
      if (typeof reply.status !== 'number') throw new WebApiError(homey, reply.status);
      if (isSuccess(reply.status)) return Math.round(clock.now() - startedAt);

      if (reply.status === 429) {
        const wantedMs = Math.max(backOffMs, Number(reply.retryAfter) * 1000 || 0);
        pacer.backOff(ticket, Math.min(wantedMs, first ? BACK_OFF_MS.first : BACK_OFF_MS.most));
        backOffMs *= 2;
        // It may be one device's cloud that has had enough, and that must not keep the others waiting.
        ticket.order = this.requests++;
      } else if (reply.status === 401 && mayRenew) {
        mayRenew = false;
        // Requests that were refused together share one new token.
        if (this.login === login) this.login = null;
      } else {
        throw this.errorFor(reply.status, parseRecord(reply.errorBody));
      }
    }
  }

  private async logIn(): Promise<Login> {
    const { homey } = this;
    const ask = async (): Promise<Login> => {
      const { api, cloud } = homey;
      const [token, url, id] = await Promise.all([api.getOwnerApiToken(), api.getLocalUrl(), cloud.getHomeyId()]);
      return { url, headers: { Authorization: `Bearer ${token}`, 'X-Homey-ID': id } };
    };
    try {
      return await within(this.clock, ANSWER_MS, ask(), () => new WebApiError(homey, 'unreachable'));
    } catch (error) {
      this.login = null;
      throw error instanceof WebApiError ? error : new WebApiError(homey, 'forbidden');
    }
  }

  private errorFor(status: number, body: Fields | null): WebApiError {
    const said = body?.error_description || body?.error;
    const words = typeof said === 'string' ? said.slice(0, LONGEST_WORDS) : '';
    const failure = failureFor(status, words);
    return new WebApiError(this.homey, failure, failure === 'refused' ? words : '');
  }

  private unreadable(): WebApiError {
    return new WebApiError(this.homey, 'no_answer', this.homey.__('devices.failure.unreadable'));
  }
}
