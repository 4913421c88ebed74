import { randomInt } from 'node:crypto';
import Homey from 'homey';
import { Control } from './lib/api/control/control';
import { registerCards } from './lib/cards/cards';
import { noticeQueueTrouble } from './lib/cards/queue-notices';
import { Triggers } from './lib/cards/triggers/triggers';
import { FlowCheck } from './lib/check/flow-check';
import { Devices } from './lib/devices/devices';
import { Runs } from './lib/devices/runs/runs';
import type { App } from './lib/homey/app';
import { homeyCalendar, homeyClock } from './lib/homey/clock';
import { Notices } from './lib/homey/notices';
import { WebApi } from './lib/homey/web-api/web-api';
import { Monitor } from './lib/pages/monitor';
import { QueueManager } from './lib/queue/queue-manager';
import { Memory } from './lib/storage/memory';
import { Storage } from './lib/storage/storage';

/** Eight random letters and digits, so that message ids do not repeat after a restart. */
function randomIdPrefix(): string {
  return `${randomInt(36 ** 8).toString(36).padStart(8, '0')}-`;
}

class FlowQueuesApp extends Homey.App implements App {
  queues!: QueueManager;
  notices!: Notices;
  memory!: Memory;
  storage!: Storage;
  triggers!: Triggers;
  webApi!: WebApi;
  devices!: Devices;
  runs!: Runs;
  check!: FlowCheck;
  control!: Control;
  monitor!: Monitor;

  override async onInit(): Promise<void> {
    const [clock, calendar] = [homeyClock(this.homey), homeyCalendar(this.homey)];
    this.queues = new QueueManager({ clock, calendar, idPrefix: randomIdPrefix(), onError: (error) => this.error(error) });
    this.notices = new Notices(this.homey, clock);
    this.memory = new Memory(this);
    this.storage = new Storage(this);
    this.triggers = new Triggers(this);
    this.webApi = new WebApi(this);
    this.devices = new Devices(this);
    this.runs = new Runs(this);
    this.check = new FlowCheck(this);
    this.control = new Control(this);
    this.monitor = new Monitor(this);
    registerCards(this);
    noticeQueueTrouble(this);

    // Last, so that every part hears of what comes back.
    this.storage.restore(this.triggers);
  }
}

export = FlowQueuesApp;
