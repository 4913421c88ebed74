import { randomInt } from 'node:crypto';
import Homey from 'homey';
import { Control } from './lib/api/control/control';
import { registerCards } from './lib/cards/cards';
import { noticeStuckQueues } from './lib/cards/stuck-notices';
import { Triggers } from './lib/cards/triggers/triggers';
import { homeyClock } from './lib/homey/clock';
import { Monitor } from './lib/pages/monitor';
import { QueueManager } from './lib/queue/queue-manager';
import { Storage } from './lib/storage/storage';

/** Eight random letters and digits, so that message ids do not repeat after a restart. */
function randomIdPrefix(): string {
  return `${randomInt(36 ** 8).toString(36).padStart(8, '0')}-`;
}

class FlowQueuesApp extends Homey.App {
  queues!: QueueManager;
  storage!: Storage;
  triggers!: Triggers;
  control!: Control;
  monitor!: Monitor;

  override async onInit(): Promise<void> {
    const { homey } = this;
    const queues = new QueueManager({
      clock: homeyClock(homey),
      idPrefix: randomIdPrefix(),
      onError: (error) => this.error(error),
    });

    this.queues = queues;
    this.storage = new Storage(homey, queues);
    this.triggers = new Triggers(homey, queues, this.storage.section('budget'));
    this.control = new Control(homey, queues, this.storage);
    this.monitor = new Monitor(homey, queues, this.triggers, this.storage);
    registerCards(homey, queues);
    noticeStuckQueues(homey, queues);

    // Last, so that every part hears of what comes back.
    this.storage.restore(this.triggers);
  }
}

export = FlowQueuesApp;
