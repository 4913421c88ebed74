import { isDeepStrictEqual } from 'node:util';

import type Sdk from 'homey';

import type { PairSession } from '../devices/pairing';
import type { DriverManifest } from '../manifest';
import type { Device } from './device';
import type { Homey } from './homey';
import { context, SimpleClass } from './simple-class';

/** `Homey.Driver`. */
export class Driver extends SimpleClass implements Pick<Sdk.Driver, 'id' | 'manifest' | 'ready' | 'onInit' | 'onPairListDevices'> {
  readonly #process = context().process;
  readonly homey: Homey = this.#process.homey;
  readonly manifest = context().manifest as DriverManifest;
  readonly id = this.manifest.id;
  #markReady = (): void => {};
  readonly #ready = new Promise<void>((resolve) => {
    this.#markReady = resolve;
  });

  static async init(driver: Driver): Promise<void> {
    await driver.onInit();
    driver.#markReady();
  }

  ready(): Promise<void> {
    return this.#ready;
  }

  getDevices(): Device[] {
    return this.#process.home.devices.paired
      .filter((device) => device.driverId === this.id && device.runsIn(this.#process))
      .map((device) => device.instance);
  }

  getDevice(data: object): Device {
    const found = this.getDevices().find((device) => isDeepStrictEqual(device.getData(), data));
    if (!found) throw new Error('Could not get device by device data');
    return found;
  }

  async onPair(session: PairSession): Promise<void> {
    session.setHandler('list_devices', () => this.onPairListDevices());
  }

  async onPairListDevices(): Promise<unknown[]> {
    return [];
  }

  async onInit(): Promise<void> { /* for the driver to override */ }
  async onUninit(): Promise<void> { /* never called */ }
  onMapDeviceClass?(device: Device): unknown;
  onRepair?(session: PairSession, device: Device): Promise<void>;
}
