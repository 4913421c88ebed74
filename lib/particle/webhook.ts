import { createHash, timingSafeEqual } from 'node:crypto';
import type Homey from 'homey';
import type { Cloud, Hook } from './cloud';
import { REPORT_EVENT } from './events';

const ATHOM_WEBHOOKS = 'https://webhooks.athom.com/webhook';
/** The secret is part of the address, because that is what Particle is sure to list back. */
const SECRET_PARAMETER = 'flowqueues';

export interface WebhookOptions {
  athom: Pick<Homey.App['homey']['cloud'], 'createWebhook' | 'getHomeyId'>;
  /** The id and secret that Athom issued, if `env.json` has them. */
  credentials(): { id?: string; secret?: string };
  /** This Homey's own secret. Athom's is the same in every copy of the app. */
  ownSecret(): string;
  onEvent(event: unknown): void;
}

function isSame(given: unknown, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return typeof given === 'string' && secret !== '' && timingSafeEqual(digest(given), digest(secret));
}

function isSound(hook: Hook, url: string): boolean {
  return hook.url === url && hook.event === REPORT_EVENT && hook.requestType === 'POST' && Boolean(hook.json)
    && !hook.noDefaults && !hook.disabled && !hook.deviceID;
}

/** The second way in for reports: from a Particle integration, through Athom's cloud. Without credentials it does nothing. */
export class Webhook {
  private isListening = false;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: WebhookOptions) {}

  /** Leaves the account with exactly one sound integration for this Homey. */
  install(cloud: Cloud): Promise<void> {
    return this.inTurn(async (id, secret) => {
      await this.listen(id, secret);
      const homey = await this.options.athom.getHomeyId();
      const url = `${ATHOM_WEBHOOKS}/${id}?${new URLSearchParams({ homey, [SECRET_PARAMETER]: this.options.ownSecret() })}`;
      const hooks = await this.ownHooks(cloud, id);
      const sound = hooks.find((hook) => isSound(hook, url));
      for (const hook of hooks) if (hook !== sound) await cloud.deleteHook(hook.id);
      if (!sound) await cloud.createHook(REPORT_EVENT, url);
    });
  }

  remove(cloud: Cloud): Promise<void> {
    return this.inTurn(async (id) => {
      for (const hook of await this.ownHooks(cloud, id)) await cloud.deleteHook(hook.id);
    });
  }

  private async listen(id: string, secret: string): Promise<void> {
    if (this.isListening) return;
    const webhook = await this.options.athom.createWebhook(id, secret, {});
    this.isListening = true;
    webhook.on('message', (message?: { query?: Record<string, unknown>; body?: unknown }) => {
      if (isSame(message?.query?.[SECRET_PARAMETER], this.options.ownSecret())) this.options.onEvent(message?.body);
    });
  }

  /** Those of other Homeys, and of other apps on this one, are not ours to touch. */
  private async ownHooks(cloud: Cloud, id: string): Promise<Hook[]> {
    const homey = await this.options.athom.getHomeyId();
    return (await cloud.listHooks()).filter(({ url }) => {
      if (!URL.canParse(url)) return false;
      const { pathname, searchParams } = new URL(url);
      return searchParams.get('homey') === homey && (searchParams.has(SECRET_PARAMETER) || pathname.split('/').includes(id));
    });
  }

  /** Two changes at once would both find no integration, and both create one. */
  private async inTurn(change: (id: string, secret: string) => Promise<void>): Promise<void> {
    const { id, secret } = this.options.credentials();
    if (!id || !secret) return;
    const done = this.latest.then(() => change(id.trim(), secret.trim()));
    this.latest = done.catch(() => {});
    await done;
  }
}
