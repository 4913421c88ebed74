import { isDeepStrictEqual } from 'node:util';

import type { DriverManifest } from '../manifest';
import { Device } from '../runtime/device';
import type { Drivers } from '../runtime/drivers';
import type { Process } from '../runtime/process';
import { settle } from '../timers';
import { jsonCopy, messageOf, Values } from '../values';
import { DeviceRecord, RecordOptions } from './device-record';
import { assertUserCanSave } from './device-settings';
import type { DeviceHome } from './home-device';
import { detachLater } from './node-listeners';

const LISTENER_TIMEOUT_MS = 10_000;

export interface PairedHome extends DeviceHome {
  readonly process: Process & { drivers: Drivers };
}

export interface DeviceOptions extends RecordOptions {
  /** What `getNode` resolves, or a function that makes it once per start of the app. */
  node?: object | ((device: Device) => unknown);
}

/** A device of the app, as a user handles it and each start of the app runs it. */
export class PairedDevice extends DeviceRecord {
  private readonly node: DeviceOptions['node'];
  private run: { process: Process; instance: Device; ready: Promise<void>; node?: unknown } | undefined;

  constructor(protected override readonly home: PairedHome, manifest: DriverManifest, { node, ...given }: DeviceOptions) {
    super(home, manifest, given);
    this.node = node;
  }

  /** The app's own object for this device. */
  get instance(): Device {
    return this.running.instance;
  }

  async ready(): Promise<void> {
    return this.run?.ready;
  }

  /** Saves settings as a user does. Rejects, and changes nothing, when the device refuses. */
  async setSettings(changes: Values): Promise<string | void> {
    assertUserCanSave(this.settingsManifest, changes);
    const changedKeys = Object.keys(changes).filter((key) => !isDeepStrictEqual(changes[key], this.settings[key]));
    if (changedKeys.length === 0) return undefined;
    const event = jsonCopy({ oldSettings: this.settings, newSettings: { ...this.settings, ...changes }, changedKeys });
    const message = await this.running.process.call(() => this.instance.onSettings(event));
    Object.assign(this.settings, changes);
    return message;
  }

  async rename(name: string): Promise<void> {
    this.name = name;
    await this.notify((device) => device.onRenamed(name));
  }

  async delete(): Promise<void> {
    this.deleted = true;
    this.home.devices.remove(this);
    await this.notify((device) => device.onDeleted());
  }

  runsIn(process: Process): boolean {
    return this.run?.process === process;
  }

  start({ added = false } = {}): void {
    const { process } = this.home;
    Object.assign(this, { available: true, unavailableMessage: null, isReady: false });
    const instance = process.drivers.createDevice(this);
    const init = async (): Promise<void> => {
      await instance.onInit();
      this.isReady = true;
      if (added) await Promise.resolve(instance.onAdded());
    };
    const ready = Promise.resolve().then(() => process.call(init)).catch((error) => {
      if (!process.alive) return;
      instance.error(error);
      Object.assign(this, { available: false, unavailableMessage: messageOf(error) });
    });
    this.run = { process, instance, ready };
    process.whenKilled(() => {
      this.run = undefined;
    });
  }

  getNode(): unknown {
    if (!this.node) throw new Error(`${this.name} was added without a node`);
    const run = this.running;
    if (!run.node) {
      run.node = typeof this.node === 'function' ? this.node(run.instance) : this.node;
      run.process.whenKilled(detachLater(run.node));
    }
    return run.node;
  }

  /** Homey stores the value once the device has accepted it. */
  protected async carryOut(id: string, value: unknown, options: Values): Promise<void> {
    if (this.deleted) throw new Error('Device not found');
    const { getable } = this.definitionOf(id);
    await this.running.process.call(() => Device.command(this.instance, id, value, options), LISTENER_TIMEOUT_MS);
    if (getable !== false) this.update(id, value);
  }

  private get running(): NonNullable<PairedDevice['run']> {
    if (!this.run) throw new Error('The app is not running');
    return this.run;
  }

  /** Homey does not wait for these calls, so neither does a test on a fake clock. */
  private async notify(call: (device: Device) => void): Promise<void> {
    if (this.run) call(this.run.instance);
    await settle();
  }
}
