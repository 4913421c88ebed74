import type { App } from '../../homey/app';
import { explain } from '../../homey/translate';
import { failureOf } from '../../homey/web-api/errors';
import { within } from '../../homey/within';
import type { Fields } from '../../input/objects';
import type { EndedEvent } from '../../queue/events';
import type { RunWork } from '../../queue/run-task';
import type { DeviceRef } from '../device';
import type { Switchboard } from './switchboard';

/** The longest that a device's switch-off waits for its master's. */
const MASTER_LEAD_MS = 2000;

/** The switching of one run: its device on and then its master, its master off and then its device. */
export class Run implements RunWork {
  private isStopping = false;
  /** It has asked for its master since it was last off. */
  private hasMaster = false;

  constructor(
    private readonly app: Pick<App, 'homey' | 'queues' | 'notices'>,
    private readonly switchboard: Switchboard,
    readonly device: DeviceRef,
    readonly master: DeviceRef | null,
  ) {}

  get data(): Fields {
    return { device: this.device, master: this.master };
  }

  async switchOn(mayBeOn: (since: number) => void): Promise<void> {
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

    this.hasMaster = true;
    try {
      await this.switchboard.of(this.master).switchOn(this);
    } catch (cause) {
      const { homey } = this.app;
      throw new Error(homey.__('runs.master_failed', { master: this.master.name, reason: explain(homey, cause) }), { cause });
    }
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
    switchboard.stopping.add(this);

    let masterOff: Promise<boolean> | undefined;
    if (master && isTakenOver()) {
      switchboard.of(master).handOver(this);
    } else if (master) {
      const power = switchboard.of(master);
      masterOff = power.release(this);
      await within(this.app.queues.clock, MASTER_LEAD_MS, power.answered(), () => new Error()).catch(() => {});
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

  /** After a restart. A master is not left on beside a device that may be off. */
  takeBack({ wasOn }: { wasOn: boolean }): void {
    const device = this.switchboard.of(this.device);
    device.takeBack(this, wasOn);
    this.hasMaster = this.master !== null;
    if (this.master && device.state === 'on') this.switchboard.of(this.master).takeBack(this, true);
  }

  ended({ message: { queue }, ending }: EndedEvent): void {
    const { homey, notices } = this.app;
    const tags = { device: this.device.name, queue: queue.name };
    if (ending.reason === 'expired') notices.tell('runs.expired', this.device.id, tags);
    if (ending.reason === 'error' && ending.error) notices.tell('runs.failed', this.device.id, { ...tags, reason: explain(homey, ending.error) });
  }
}
