import { randomInt } from 'node:crypto';
import Homey from 'homey';
import { registerCards } from './lib/flow/cards';
import { noticeStuckQueues } from './lib/flow/stuck-notices';
import { Triggers } from './lib/flow/triggers';
import { homeyClock } from './lib/homey-clock';
import { QueueManager } from './lib/queue/queue-manager';

/** Eight random letters and digits, so that message ids do not repeat after a restart. */
function randomIdPrefix(): string {
  return `${randomInt(36 ** 8).toString(36).padStart(8, '0')}-`;
}

class FlowQueuesApp extends Homey.App {
  queues!: QueueManager;
  triggers!: Triggers;

  override async onInit(): Promise<void> {
    const onError = (error: unknown): void => this.error(error);
    this.queues = new QueueManager({ clock: homeyClock(this.homey), idPrefix: randomIdPrefix(), onError });
    this.triggers = new Triggers(this.homey, this.queues, { read: () => undefined, write: () => {} });
    registerCards(this.homey, this.queues);
    noticeStuckQueues(this.homey, this.queues);
  }
}

export = FlowQueuesApp;
