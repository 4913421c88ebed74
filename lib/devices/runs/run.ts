import type { App } from '../../homey/app';
import { explain } from '../../homey/translate';
import { failureOf } from '../../homey/web-api/errors';
import { waitAtMost } from '../../homey/within';
import type { Fields } from '../../input/objects';
import type { EndedEvent } from '../../queue/events';
import type { Queue } from '../../queue/queue';
import type { RunReport, RunWork } from '../../queue/run-task';
import type { DeviceRef } from '../device';
import { lookOutForOff } from './lookout';
import type { Switchboard } from './switchboard';

/** The longest that a device's switch-off waits for its master's. */
const MASTER_LEAD_MS = 2000;

function whyItWaited(run: Run, queue: Queue, now: number): string {
  if (queue.config.paused) return 'paused';
  if (queue.pauses.byTime(now)) return 'resting';
  if (run.isBlocked() || queue.active.some((other) => other.run?.isStuckOn)) return 'blocked';
  return now < queue.quota.opensAt(queue.settings) ? 'quota' : 'behind';
}

/** The switching of one run: its device on and then its master, its master off and then its device. */
export class Run implements RunWork {
  /** Its latest switch-on, until it is switched off. An earlier one may still get its answer. */
  private attempt: object | null = null;
  /** Its time runs, so the engine will switch it off. */
  private isCounting = false;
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
    const attempt = { askedAt: clock.now() };
    const isLatest = (): boolean => this.attempt === attempt;
    const countFrom = (since: number): void => {
      this.isCounting ||= isLatest();
      mayBeOn(since);
    };
    this.attempt = attempt;
    try {
      await this.switchboard.switchOn(this.device, this, isLatest);
    } catch (error) {
      if (failureOf(error) === 'no_answer') countFrom(attempt.askedAt);
      if (isLatest()) this.letGoUntilRetry();
      throw error;
    }
    countFrom(clock.now());
    if (!this.master || !isLatest()) return;

    await this.switchMasterOn(this.master, isLatest);
    // A pump must not push against a valve that something else has closed.
    const wentOff = new Error(this.app.homey.__('runs.went_off', { master: this.master.name }));
    if (isLatest()) this.stopLooking = lookOutForOff(this.app, this.device, () => fail(wentOff));
  }

  async switchOff(successor: () => RunWork | null): Promise<void> {
    const { switchboard } = this;
    const master = this.hasMaster ? this.master : null;
    const isTakenOver = (): boolean => {
      const next = successor();
      return next instanceof Run && next.master?.id === master?.id;
    };
    this.attempt = null;
    this.isCounting = false;
    this.hasMaster = false;
    this.stopLooking();
    switchboard.stopping.add(this);

    let masterOff: Promise<boolean> | undefined;
    if (master && isTakenOver()) {
      switchboard.of(master).handOver(this);
    } else if (master) {
      const power = switchboard.of(master);
      masterOff = power.release(this);
      await waitAtMost(this.app.queues.clock, MASTER_LEAD_MS, power.off.answered);
    }
    const isDeviceOff = await switchboard.of(this.device).release(this);
    if (master && !masterOff && !isTakenOver()) masterOff = switchboard.of(master).release(this);
    // Homey may answer again, and the pump now pushes against a closed valve.
    if (master && switchboard.isStuckOn(master)) switchboard.of(master).off.reconsider();
    const isMasterOff = await masterOff ?? true;

    switchboard.stopping.delete(this);
    if (!isDeviceOff || !isMasterOff) throw new Error(this.app.homey.__('runs.given_up'));
  }

  uses(deviceId: string): boolean {
    return this.device.id === deviceId || this.master?.id === deviceId;
  }

  isStuckOn(): boolean {
    return this.switchboard.isStuckOn(this.device) || this.switchboard.isStuckOn(this.master);
  }

  /** A pump must not run for this one while it would also feed a valve that does not close. */
  isBlocked(): boolean {
    const { switchboard } = this;
    const stuck = [...switchboard.stopping].filter(({ device }) => switchboard.isStuckOn(device));
    return this.isStuckOn() || stuck.some(({ master }) => master && this.uses(master.id));
  }

  /** After a restart, for a run whose time was counting. A master is not left on beside a device that may be off. */
  takeBack(): void {
    const device = this.switchboard.of(this.device);
    device.takeBack(this);
    this.isCounting = true;
    this.hasMaster = this.master !== null;
    if (this.master && device.isOn) this.switchboard.of(this.master).takeBack(this);
  }

  ended({ message: { queue }, ending }: EndedEvent): void {
    const { homey, queues, notices } = this.app;
    const tags = { device: this.device.name, queue: queue.name };
    if (ending.reason === 'expired') notices.tell(`runs.expired.${whyItWaited(this, queue, queues.clock.now())}`, queue.foldedName, tags);
    if (ending.reason === 'error' && ending.error) notices.tell('runs.failed', this.device.id, { ...tags, reason: explain(homey, ending.error) });
  }

  private async switchMasterOn(master: DeviceRef, isWanted: () => boolean): Promise<void> {
    const { homey } = this.app;
    this.hasMaster = true;
    try {
      await this.switchboard.switchOn(master, this, isWanted);
    } catch (cause) {
      throw new Error(homey.__('runs.master_failed', { master: master.name, reason: explain(homey, cause) }), { cause });
    }
  }

  /** A retry can be hours away. Meanwhile the device may be closed, or open although it was refused, with no time counting. */
  private letGoUntilRetry(): void {
    if (this.master && this.hasMaster) this.switchboard.of(this.master).handOver(this);
    if (!this.isCounting) this.switchboard.of(this.device).handOver(this);
  }
}
