import type Homey from 'homey';
import type { Fields } from '../input/objects';
import type { Values } from './capabilities';
import type { DeviceRef, Value } from './device';
import { identityOf, OwnDevices } from './own-devices';
import type { createParts, Needs, Parts } from './parts';
import type { Choice } from './catalogue/pickers';
import type { WriteOptions } from './writer';

/** Commands to any device on the Homey. Its parts load on first use. */
export class Devices {
  readonly own: OwnDevices;
  private loaded: Parts | null = null;

  constructor(private readonly app: Needs) {
    this.own = new OwnDevices(app.homey);
    app.queues.defineTask('card_command', (data, saved) => this.parts.commands.revive(data, saved));
  }

  switch(args: Fields): Promise<void> {
    return this.parts.cards.switch(args);
  }

  set(args: Fields): Promise<void> {
    return this.parts.cards.set(args);
  }

  /** The devices that can be switched on and off. */
  pickDevice(query: string): Promise<Choice[]> {
    return this.parts.pickers.device(query);
  }

  pickTarget(query: string, capability?: string): Promise<Choice[]> {
    return this.parts.pickers.target(query, capability);
  }

  pickCapability(query: string, target: unknown): Promise<Choice[]> {
    return this.parts.pickers.capability(query, target);
  }

  /** The device that was picked or named, as it is now. */
  findSwitchable(picked: unknown, field: string): Promise<DeviceRef> {
    return this.parts.targets.findSwitchable(picked, field);
  }

  /** What Homey shows now, which need not be true. */
  async shownValue({ id, own }: DeviceRef, capability: string): Promise<unknown> {
    const ours = this.own.get(own);
    if (ours) return ours.device.getCapabilityValue(capability);
    const device = await this.parts.catalogue.readDevice(id);
    return device?.capabilities.find((one) => one.id === capability)?.shown;
  }

  /** One attempt, outside any queue. It rejects with a `WebApiError`. */
  write(device: DeviceRef, capability: string, value: Value, options: WriteOptions = {}): Promise<void> {
    return this.parts.writer.write(device, capability, value, options);
  }

  /** One of our own devices was asked for these values, which the commands of cards that still wait must not undo. */
  overrule(device: Homey.Device, values: Values): void {
    this.loaded?.commands.overruleOwn(identityOf(device), values);
  }

  /** The same for any device. */
  overruleById(deviceId: string, values: Values): void {
    this.loaded?.commands.overruleById(deviceId, values);
  }

  private get parts(): Parts {
    // eslint-disable-next-line global-require -- Many homes use no card for devices.
    const module: { createParts: typeof createParts } = require('./parts');
    this.loaded ??= module.createParts(this.app, this.own);
    return this.loaded;
  }
}
