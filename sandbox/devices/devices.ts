import { isDeepStrictEqual } from 'node:util';

import { uuidOf } from '../ids';
import type { DriverManifest } from '../manifest';
import type { Device } from '../runtime/device';
import { settle } from '../timers';
import { findOne, show } from '../values';
import { Radio } from '../zigbee/radio';
import { HomeDevice } from './home-device';
import { DeviceOptions, PairedDevice, PairedHome } from './paired-device';
import { VirtualDevice, VirtualDeviceOptions } from './virtual-device';

/** The devices of a home. */
export class Devices {
  private readonly devices = new Set<HomeDevice>();
  private readonly radios = new Map<string, Radio>();
  private added = 0;
  private outage: { readyAfter: number; timer?: NodeJS.Timeout } | undefined;

  constructor(private readonly home: PairedHome) {}

  get all(): HomeDevice[] {
    return [...this.devices];
  }

  get paired(): PairedDevice[] {
    return this.all.filter((device) => device instanceof PairedDevice);
  }

  get virtual(): VirtualDevice[] {
    return this.all.filter((device) => device instanceof VirtualDevice);
  }

  newId(): string {
    this.added += 1;
    return uuidOf('device', this.added);
  }

  /** The device that a Flow means, by its name or its handle. */
  find(wanted: unknown): HomeDevice {
    return findOne('device', this.all, wanted);
  }

  pairedFor(instance: Device): PairedDevice {
    const found = this.paired.find((device) => device.runsIn(this.home.process) && device.instance === instance);
    if (!found) throw new Error('Device not found');
    return found;
  }

  driverManifest(driverId: string): DriverManifest {
    const manifest = this.home.manifest.drivers?.find(({ id }) => id === driverId);
    if (!manifest) throw new Error(`Invalid Driver: ${driverId}`);
    return manifest;
  }

  isPaired(driverId: string, data: unknown): boolean {
    return this.paired.some((device) => device.driverId === driverId && isDeepStrictEqual(device.data, data));
  }

  async addPaired(driverId: string, options: DeviceOptions): Promise<PairedDevice> {
    const device = new PairedDevice(this.home, this.driverManifest(driverId), options);
    if (this.isPaired(driverId, device.data)) throw new Error(`A device with the data ${show(device.data)} is paired already`);
    device.start({ added: true });
    this.devices.add(device);
    await settle();
    return device;
  }

  addVirtual(options: VirtualDeviceOptions): VirtualDevice {
    const device = new VirtualDevice(this.home, options, options.radio ? this.radio(options.radio) : undefined);
    this.devices.add(device);
    return device;
  }

  remove(device: HomeDevice): void {
    this.devices.delete(device);
  }

  losePower(onoff: boolean | undefined, readyAfter: number): void {
    this.home.timers.clear(this.outage?.timer);
    this.outage = { readyAfter };
    this.virtual.forEach((device) => device.losePower(onoff));
  }

  regainPower(): void {
    if (!this.outage) return;
    this.outage.timer ??= this.home.timers.setTimeout(() => {
      this.outage = undefined;
      this.virtual.forEach((device) => Object.assign(device, { isReady: true }));
    }, this.outage.readyAfter * 1000);
  }

  radio(name: string): Radio {
    const radio = this.radios.get(name) ?? new Radio(this.home.timers, { collisions: true });
    this.radios.set(name, radio);
    return radio;
  }
}
