import { randomBytes } from 'node:crypto';

import type { Home } from '../home';
import type { Values } from '../values';
import type { CloudEvent } from './streams';

export type Hook = Values & { id: string; event: string; url: string };

/** The account's webhooks. Nothing is ever sent to their addresses: what is meant for this Homey is handed to it directly. */
export class Hooks {
  readonly all = new Map<string, Hook>();

  constructor(private readonly home: Home) {}

  add(fields: Values): Hook {
    const hook = { ...fields, id: randomBytes(12).toString('hex'), event: String(fields.event), url: String(fields.url) };
    this.all.set(hook.id, hook);
    return hook;
  }

  /** Plays Athom's part too: it routes on `?homey=`. */
  async deliver(event: CloudEvent): Promise<void> {
    for (const hook of this.all.values()) {
      const [, id, search] = /^https:\/\/webhooks\.athom\.com\/webhook\/([^/?]+)\/?\?(.*)$/.exec(hook.url) ?? [];
      const query = Object.fromEntries(new URLSearchParams(search));
      const fires = event.event.startsWith(hook.event) && !hook.disabled && hook.requestType === 'POST';
      if (id && fires && this.home.isRunning && query.homey === await this.home.homey.cloud.getHomeyId()) {
        await this.home.deliverWebhook(id, { query, body: hook.json && !hook.noDefaults ? event : {} });
      }
    }
  }
}
