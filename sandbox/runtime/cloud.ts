import { EventEmitter } from 'node:events';

import { jsonCopy, Values } from '../values';
import type { Process } from './process';

export interface WebhookMessage {
  headers?: Values;
  query?: Values;
  body?: unknown;
}

type Webhook = EventEmitter & { id: string; secret: string; data: object; unregister(): Promise<void> };

/** `homey.cloud`. */
export class Cloud {
  readonly webhooks = new Set<Webhook>();

  constructor(private readonly process: Process) {}

  async getHomeyId(): Promise<string> {
    return this.process.house.options.homeyId ?? '5a4db0c5a4db0c5a4db0c000';
  }

  async createWebhook(id: string, secret: string, data: object): Promise<Webhook> {
    if (typeof id !== 'string' || typeof secret !== 'string') throw new Error('A webhook needs an id and a secret');
    const webhook: Webhook = Object.assign(new EventEmitter(), {
      id, secret, data, unregister: () => this.unregisterWebhook(webhook),
    });
    this.webhooks.add(webhook);
    return webhook;
  }

  async unregisterWebhook(webhook: Webhook): Promise<void> {
    this.webhooks.delete(webhook);
  }

  deliver(id: string, message: WebhookMessage): boolean {
    const receivers = [...this.webhooks].filter((webhook) => webhook.id === id);
    receivers.forEach((webhook) => webhook.emit('message', jsonCopy({ headers: {}, query: {}, body: {}, ...message })));
    return receivers.length > 0;
  }
}
