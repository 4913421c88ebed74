import fs from 'node:fs';
import path from 'node:path';

import type { DeviceRecord } from '../devices/device-record';
import type { DriverManifest } from '../manifest';
import { jsonCopy } from '../values';
import { Device, DeviceContext } from './device';
import { Driver, DriverContext } from './driver';
import { construct, Context } from './simple-class';
import type { Require } from './source';

/** The drivers of one run of the app. */
export class Drivers {
  private readonly loaded = new Map<string, { driver: Driver; deviceClass: unknown; context: Context }>();

  constructor(private readonly devicesOf: (driverId: string) => Device[]) {}

  get all(): Record<string, Driver> {
    return Object.fromEntries([...this.loaded].map(([id, { driver }]) => [id, driver]));
  }

  get(id: string): Driver {
    return this.entry(id).driver;
  }

  /** Loads `device.js` too, as Homey does also for a driver without devices. */
  load(manifest: DriverManifest, appRequire: Require, context: Context): Driver {
    const { appDir, options } = context.process.house;
    const optional = (name: string): unknown => {
      const file = `./drivers/${manifest.id}/${name}.js`;
      return fs.existsSync(path.join(appDir, file)) ? appRequire(file) : undefined;
    };
    const extra = options.extraDrivers?.find((driver) => driver.manifest === manifest);
    const classes = extra?.load(appRequire) ?? { Driver: optional('driver'), Device: optional('device') };
    const own: DriverContext = { ...context, manifest: jsonCopy(manifest), devices: () => this.devicesOf(manifest.id) };
    const driver = construct(Driver, classes.Driver ?? Driver, own);
    this.loaded.set(manifest.id, { driver, deviceClass: classes.Device ?? Device, context });
    return driver;
  }

  createDevice(record: DeviceRecord): Device {
    const { driver, deviceClass, context } = this.entry(record.driverId);
    const own: DeviceContext = { ...context, source: record.name, driver, record };
    const chosen = driver.onMapDeviceClass ? driver.onMapDeviceClass(construct(Device, Device, own)) : deviceClass;
    return construct(Device, chosen, own);
  }

  private entry(id: string): { driver: Driver; deviceClass: unknown; context: Context } {
    const found = this.loaded.get(id);
    if (!found) throw new Error(`Driver Not Initialized: ${id}`);
    return found;
  }
}
