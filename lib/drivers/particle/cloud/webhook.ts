import { createHash, timingSafeEqual } from 'node:crypto';
import type { Clock } from '../../../queue/clock';
import { Timer } from '../timer';
import type { AthomWebhook } from './athom-webhook';
import { Backoff } from '../backoff';
import type { Cloud, Hook } from './cloud';
import { REPORT_EVENT } from './events';

const ATHOM_WEBHOOKS = 'https://webhooks.athom.com/webhook';
/** The secret is part of the address, because that is what Particle is sure to list back. */
const SECRET_PARAMETER = 'flowqueues';

export interface WebhookOptions {
  athom: AthomWebhook;
  clock: Clock;
  /** The id and secret that Athom issued, if `env.json` has them. */
  credentials(): { id?: string; secret?: string };
  /** This Homey's own secret. Athom's is the same in every copy of the app. */
  ownSecret(): string;
  onEvent(event: unknown): void;
  onError(error: unknown): void;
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
  /** Why the integration is not set up. */
  problem: Error | undefined;

  private readonly retry: Timer;
  private readonly backoff = new Backoff(30, 3600);
  /** The account that should have the integration. */
  private cloud: Cloud | undefined;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: WebhookOptions) {
    this.retry = new Timer(options.clock);
  }

  /** Keeps trying until that has worked, or until `stop`. */
  install(cloud: Cloud): void {
    this.cloud = cloud;
    this.retry.clear();
    this.afterOthers((id, secret) => this.mend(cloud, id, secret)).then(() => this.clearProblem(), (error: Error) => {
      if (this.cloud !== cloud) return;
      if (error.message !== this.problem?.message) this.options.onError(`The webhook is not set up: ${error.message}`);
      this.problem = error;
      this.retry.set(this.backoff.next(), () => this.install(cloud));
    });
  }

  stop(): void {
    this.cloud = undefined;
    this.clearProblem();
  }

  remove(cloud: Cloud): Promise<void> {
    this.stop();
    return this.afterOthers(async (id) => {
      for (const hook of await this.ownHooks(cloud, id)) await cloud.deleteHook(hook.id);
    });
  }

  private clearProblem(): void {
    this.problem = undefined;
    this.retry.clear();
    this.backoff.reset();
  }

  /** Leaves the account with exactly one sound integration for this Homey. */
  private async mend(cloud: Cloud, id: string, secret: string): Promise<void> {
    const { athom, ownSecret, onEvent } = this.options;
    await athom.listen(id, secret, (delivery) => {
      if (isSame(delivery?.query?.[SECRET_PARAMETER], ownSecret())) onEvent(delivery?.body);
    });
    const url = `${ATHOM_WEBHOOKS}/${id}?${new URLSearchParams({ homey: await athom.homeyId(), [SECRET_PARAMETER]: ownSecret() })}`;
    const hooks = await this.ownHooks(cloud, id);
    const sound = hooks.find((hook) => isSound(hook, url));
    for (const hook of hooks) if (hook !== sound) await cloud.deleteHook(hook.id);
    if (!sound && this.cloud === cloud) await cloud.createHook(REPORT_EVENT, url);
  }

  /** Those of other Homeys, and of other apps on this one, are not ours to touch. */
  private async ownHooks(cloud: Cloud, id: string): Promise<Hook[]> {
    const homey = await this.options.athom.homeyId();
    return (await cloud.listHooks()).filter(({ url }) => {
      if (!URL.canParse(url)) return false;
      const { pathname, searchParams } = new URL(url);
      return searchParams.get('homey') === homey && (searchParams.has(SECRET_PARAMETER) || pathname.split('/').includes(id));
    });
  }

  /** Two changes at once would both find no integration, and both create one. */
  private async afterOthers(change: (id: string, secret: string) => Promise<void>): Promise<void> {
    const { id, secret } = this.options.credentials();
    if (!id || !secret) return;
    const done = this.latest.then(() => change(id.trim(), secret.trim()));
    this.latest = done.catch(() => {});
    await done;
  }
}
