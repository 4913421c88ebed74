import { isDeepStrictEqual } from 'node:util';

import type { Home } from '../home';
import type { DriverManifest } from '../manifest';
import type { Device } from '../runtime/device';
import { settle } from '../timers';
import { show } from '../values';
import { HomeDevice } from './home-device';
import { DeviceOptions, PairedDevice } from './paired-device';
import { VirtualDevice, VirtualDeviceOptions } from './virtual-device';

/** The devices of a home. */
export class Devices {
  private readonly devices = new Set<HomeDevice>();

  constructor(private readonly home: Home) {}

  get all(): HomeDevice[] {
    return [...this.devices];
  }

  get paired(): PairedDevice[] {
    return this.all.filter((device) => device instanceof PairedDevice);
  }

  /** The device that a Flow means, by its name or its handle. */
  find(wanted: unknown): HomeDevice {
    const [found, other] = this.all.filter((device) => device === wanted || device.name === wanted);
    if (!found) throw new Error(`there is no device ${show(wanted)}`);
    if (other) throw new Error(`more than one device is called ${show(wanted)}`);
    return found;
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
    const device = new VirtualDevice(this.home, options);
    this.devices.add(device);
    return device;
  }

  remove(device: HomeDevice): void {
    this.devices.delete(device);
  }
}
