import { isDeepStrictEqual } from 'node:util';

import type Sdk from 'homey';

import type { DriverManifest } from '../manifest';
import type { Device } from './device';
import type { PairSession } from './sdk';
import { Context, context, SimpleClass } from './simple-class';

export interface DriverContext extends Context {
  manifest: DriverManifest;
  devices(): Device[];
}

/** `Homey.Driver`. */
export class Driver extends SimpleClass implements Pick<Sdk.Driver, 'id' | 'manifest' | 'ready' | 'onInit' | 'onPairListDevices'> {
  readonly #devices = context<DriverContext>().devices;
  readonly homey = context().homey;
  readonly manifest = context<DriverContext>().manifest;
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
    return this.#devices();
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
