import type { App } from '../../homey/app';
import { explain } from '../../homey/translate';
import { failureOf } from '../../homey/web-api/errors';
import { within } from '../../homey/within';
import type { Fields } from '../../input/objects';
import type { EndedEvent } from '../../queue/events';
import type { Queue } from '../../queue/queue';
import type { RunReport, RunWork } from '../../queue/run-task';
import { pauseTimes } from '../../queue/status';
import type { DeviceRef } from '../device';
import { lookOutForOff } from './lookout';
import type { Switchboard } from './switchboard';

/** The longest that a device's switch-off waits for its master's. */
const MASTER_LEAD_MS = 2000;

function whyItWaited(queue: Queue, now: number): string {
  if (queue.config.paused) return 'paused';
  return Object.values(pauseTimes(queue, now)).some(Boolean) ? 'resting' : 'behind';
}

/** The switching of one run: its device on and then its master, its master off and then its device. */
export class Run implements RunWork {
  private isStopping = false;
  /** It has asked for its master since it was last off. */
  private hasMaster = false;
  private stopLooking = (): void => {};

  constructor(
    private readonly app: Pick<App, 'homey' | 'queues' | 'notices' | 'devices'>,
    private readonly switchboard: Switchboard,
    readonly device: DeviceRef,
    readonly master: DeviceRef | null,
  ) {}

  get data(): Fields {
    return { device: this.device, master: this.master };
  }

  async switchOn({ mayBeOn, fail }: RunReport): Promise<void> {
    const { clock } = this.app.queues;
    const askedAt = clock.now();
    this.isStopping = false;
    try {
      await this.switchboard.of(this.device).switchOn(this);
    } catch (error) {
      if (failureOf(error) === 'no_answer') mayBeOn(askedAt);
      throw error;
    }
    mayBeOn(clock.now());
    if (!this.master || this.isStopping) return;

    const { homey } = this.app;
    const tags = { master: this.master.name };
    this.hasMaster = true;
    try {
      await this.switchboard.of(this.master).switchOn(this);
    } catch (cause) {
      throw new Error(homey.__('runs.master_failed', { ...tags, reason: explain(homey, cause) }), { cause });
    }
    // A pump must not push against a valve that something else has closed.
    if (!this.isStopping) this.stopLooking = lookOutForOff(this.app, this.device, () => fail(new Error(homey.__('runs.went_off', tags))));
  }

  async switchOff(successor: () => RunWork | null): Promise<void> {
    const { switchboard } = this;
    const master = this.hasMaster ? this.master : null;
    const isTakenOver = (): boolean => {
      const next = successor();
      return next instanceof Run && next.master?.id === master?.id;
    };
    this.isStopping = true;
    this.hasMaster = false;
    this.stopLooking();
    switchboard.stopping.add(this);

    let masterOff: Promise<boolean> | undefined;
    if (master && isTakenOver()) {
      switchboard.of(master).handOver(this);
    } else if (master) {
      const power = switchboard.of(master);
      masterOff = power.release(this);
      await within(this.app.queues.clock, MASTER_LEAD_MS, power.off.answered, () => new Error()).catch(() => {});
    }
    const isDeviceOff = await switchboard.of(this.device).release(this);
    if (master && !masterOff && !isTakenOver()) masterOff = switchboard.of(master).release(this);
    const isMasterOff = await masterOff ?? true;

    switchboard.stopping.delete(this);
    if (!isDeviceOff || !isMasterOff) throw new Error(this.app.homey.__('runs.given_up'));
  }

  isStuckOn(): boolean {
    return this.switchboard.isStuckOn(this.device) || this.switchboard.isStuckOn(this.master);
  }

  /** A pump must not run for this one while it would also feed a valve that does not close. */
  isBlocked(): boolean {
    const { switchboard, master } = this;
    const feedsStuckOne = (other: Run): boolean => other.master?.id === master?.id && switchboard.isStuckOn(other.device);
    return this.isStuckOn() || (master !== null && [...switchboard.stopping].some(feedsStuckOne));
  }

  /** After a restart, for a run whose time was counting. A master is not left on beside a device that may be off. */
  takeBack(): void {
    const device = this.switchboard.of(this.device);
    device.takeBack(this);
    this.hasMaster = this.master !== null;
    if (this.master && device.isOn) this.switchboard.of(this.master).takeBack(this);
  }

  ended({ message: { queue }, ending }: EndedEvent): void {
    const { homey, queues, notices } = this.app;
    const tags = { device: this.device.name, queue: queue.name };
    if (ending.reason === 'expired') notices.tell(`runs.expired.${whyItWaited(queue, queues.clock.now())}`, queue.foldedName, tags);
    if (ending.reason === 'error' && ending.error) notices.tell('runs.failed', this.device.id, { ...tags, reason: explain(homey, ending.error) });
  }
}
