import type Homey from 'homey';
import type { Clock } from '../../../queue/clock';
import { Timer } from '../timer';
import { TIME_LIMIT_SECONDS } from './cloud';
import { ParticleError, withoutSecrets } from '../errors';

export interface Delivery {
  query?: Record<string, unknown>;
  body?: unknown;
}

/** Athom's end of the webhook. Every call ends in time, and fails with a ParticleError. */
export class AthomWebhook {
  private isListening = false;

  constructor(private readonly cloud: Pick<Homey.App['homey']['cloud'], 'createWebhook' | 'getHomeyId'>, private readonly clock: Clock) {}

  homeyId(): Promise<string> {
    return this.inTime(this.cloud.getHomeyId());
  }

  /** Registers once, for as long as the app runs. */
  async listen(id: string, secret: string, onDelivery: (delivery?: Delivery) => void): Promise<void> {
    if (this.isListening) return;
    const webhook = await this.inTime(this.cloud.createWebhook(id, secret, {}), secret);
    webhook.on('message', onDelivery);
    this.isListening = true;
  }

  private inTime<T>(call: Promise<T>, secret?: string): Promise<T> {
    const timeLimit = new Timer(this.clock);
    return new Promise<T>((resolve, reject) => {
      const fail = (said: string): void => reject(new ParticleError('athom_failed', { reason: withoutSecrets(said, secret) || '…' }));
      timeLimit.set(TIME_LIMIT_SECONDS, () => fail('timeout'));
      call.then(resolve, (error) => fail(String(error?.message ?? error)));
    }).finally(() => timeLimit.clear());
  }
}
