import type { Fields } from '../../input/objects';
import { explain } from '../translate';
import type { App } from '../app';
import type { Client, WriteOptions } from './client';

export type WebApiDiagnostics = {
  dialect: WebApi['dialect'];
  reachable: boolean;
  /** What the app's token may do. */
  scopes: string | null;
  /** How long Homey took to answer. */
  delayMs: number | null;
  error: string | null;
};

/**
 * The way to Homey's own Web API. Paths are those below `/api/manager`, and every failure is a `WebApiError`.
 * The client loads with the first request.
 */
export class WebApi {
  private loaded: Client | null = null;

  constructor(private readonly app: Pick<App, 'homey' | 'queues'>) {}

  /** `v2` is spoken by the models of 2016 to 2019. */
  get dialect(): 'v2' | 'v3' {
    return (this.app.homey.platformVersion ?? 1) === 1 ? 'v2' : 'v3';
  }

  async get(path: string): Promise<Fields> {
    return (await this.client.get(path)).record;
  }

  /** Hands over the records of a list as they arrive, so that no list is held whole. It may fail halfway. */
  eachOf(path: string, visit: (record: Fields) => void): Promise<void> {
    return this.client.eachOf(path, visit);
  }

  /** The records can hold passwords: keep a few fields, and log none. */
  eachDevice(visit: (record: Fields) => void): Promise<void> {
    return this.eachOf(this.dialect === 'v2' ? '/devices/device/' : '/devices/device', visit);
  }

  put(path: string, body: Fields, options: WriteOptions = {}): Promise<void> {
    return this.client.put(path, body, options);
  }

  /** Asks Homey afresh. It never rejects. */
  async diagnostics(): Promise<WebApiDiagnostics> {
    const { dialect } = this;
    try {
      const { record: { intersectedScopes }, delayMs } = await this.client.get('/sessions/session/me');
      const scopes = Array.isArray(intersectedScopes) ? intersectedScopes.join(' ') : null;
      return { dialect, reachable: true, scopes, delayMs, error: null };
    } catch (error) {
      return { dialect, reachable: false, scopes: null, delayMs: null, error: explain(this.app.homey, error) };
    }
  }

  private get client(): Client {
    // eslint-disable-next-line global-require -- An app that never asks Homey anything does without node:http.
    const loaded: { Client: typeof Client } = require('./client');
    this.loaded ??= new loaded.Client(this.app.homey, this.app.queues.clock);
    return this.loaded;
  }
}
