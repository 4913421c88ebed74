import type { App } from '../../homey/app';
import { explain } from '../../homey/translate';
import { toSeconds } from '../../queue/clock';
import type { DeviceRef } from '../device';
import type { PowerState } from './contact';
import type { Ledger } from './ledger';
import { PowerSwitch } from './power-switch';
import type { Run } from './run';

/** A device that should be off, and cannot be switched off. */
export interface Trouble {
  deviceId: string;
  name: string;
  /** The queue that waits for it, if one does. */
  queue: string;
  error: string;
  /** Seconds ago. */
  since: number;
}

/** One missed switch-off is no news. */
const TELL_AFTER_MS = 5000;
/** Just after a start, the apps of the devices may not be running yet. */
const SETTLING_MS = 45_000;

/** The devices that runs switch. Those that may be on are in a ledger on disk, so that no restart leaves one on. */
export class Switchboard {
  /** The runs that are being switched off. */
  readonly stopping = new Set<Run>();
  private readonly switches = new Map<string, PowerSwitch>();
  /** Those of which the user has been told that they do not go off. */
  private readonly told = new Set<PowerSwitch>();
  private settledAt = -Infinity;

  constructor(private readonly app: Pick<App, 'homey' | 'queues' | 'notices' | 'devices'>, private readonly ledger: Ledger) {}

  of(device: DeviceRef): PowerSwitch {
    const power = this.switches.get(device.id) ?? this.add(device, 'off');
    // It may have been renamed since an earlier run.
    Object.assign(power.device, device);
    return power;
  }

  /** One attempt. A card's command that still waits is the older wish, and must not undo the run. */
  switchOn(device: DeviceRef, run: Run, isWanted: () => boolean): Promise<void> {
    if (!this.holds(device.id)) this.app.devices.overruleById(device.id, { onoff: true });
    return this.of(device).switchOn(run, isWanted);
  }

  holds(deviceId: string): boolean {
    return this.switches.get(deviceId)?.isWantedOn ?? false;
  }

  isStuckOn(device: DeviceRef | null): boolean {
    return Boolean(device && this.switches.get(device.id)?.off.failing);
  }

  troubles(): Trouble[] {
    const { homey, queues } = this.app;
    return [...this.switches.values()].flatMap(({ device: { id, name }, off: { failing } }) => {
      if (!failing) return [];
      const runs = [...this.stopping].filter((run) => run.uses(id));
      const queue = queues.list().find(({ active }) => active.some(({ run }) => runs.some((work) => work === run?.work)));
      const since = toSeconds(queues.clock.now() - failing.since);
      return [{ deviceId: id, name, queue: queue?.name ?? '', error: explain(homey, failing.error), since }];
    });
  }

  giveUp(deviceId: unknown): void {
    const power = this.switches.get(String(deviceId));
    if (!power) return;
    this.told.delete(power);
    power.off.giveUp();
  }

  restore(): void {
    this.settledAt = this.app.queues.clock.now() + SETTLING_MS;
    for (const { device, state } of this.ledger.entries()) this.add(device, state);
  }

  switchOffStrays(): void {
    for (const power of this.switches.values()) power.release().catch((error) => this.app.homey.error(error));
  }

  private add(ref: DeviceRef, initial: PowerState): PowerSwitch {
    const { devices, queues } = this.app;
    const device = { ...ref };
    const power: PowerSwitch = new PowerSwitch(device, initial, {
      clock: queues.clock,
      write: (on, isWanted) => devices.write(device, 'onoff', on, { first: !on, isWanted }),
      save: (state) => this.ledger.save(device, state),
      onTrouble: () => this.noteTrouble(power),
    });
    this.switches.set(device.id, power);
    return power;
  }

  private noteTrouble(power: PowerSwitch): void {
    const { homey, queues, notices } = this.app;
    const { device, off: { failing } } = power;
    const now = queues.clock.now();
    // Each time is a cause of its own: the user has heard that the last one was over.
    const subject = `${device.id} ${now}`;
    if (failing && !this.told.has(power) && now >= Math.max(failing.since + TELL_AFTER_MS, this.settledAt)) {
      this.told.add(power);
      notices.tell('runs.stuck_on', subject, { device: device.name, reason: explain(homey, failing.error) });
    } else if (!failing && this.told.delete(power)) {
      notices.tell('runs.off_after_all', subject, { device: device.name });
    }
    queues.batch(() => queues.list().forEach(({ foldedName }) => queues.nudge(foldedName)));
  }
}
