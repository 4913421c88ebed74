import path from 'node:path';

import { App } from './app';
import { Device } from './device';
import { Driver } from './driver';
import { Drivers } from './drivers';
import { Homey, HomeyHome } from './homey';
import { ModuleLoader } from './module-loader';
import { Process } from './process';
import { construct, SimpleClass } from './simple-class';
import type { Require } from './source';

/** One run of the app, from its start to the next power cut. */
export class AppProcess extends Process {
  readonly homey: Homey;
  readonly require: Require;
  readonly drivers: Drivers;

  constructor(private readonly home: HomeyHome & { env: Record<string, string> }) {
    super(home);
    this.drivers = new Drivers((id) => home.devices.paired
      .filter((device) => device.driverId === id && device.runsIn(this))
      .map((device) => device.instance));
    this.homey = new Homey(this, home, this.drivers);
    const sdk = { App, Driver, Device, SimpleClass, env: home.env, manifest: this.homey.manifest };
    const loader = new ModuleLoader(this.timers, new Map([['homey', () => sdk]]));
    this.require = loader.requireFrom(path.join(home.appDir, 'app.js'));
  }

  async start(): Promise<void> {
    const context = { process: this, homey: this.homey };
    this.homey.app = construct(App, this.require('./app.js'), { ...context, source: 'app' });
    await this.call(() => this.homey.app.onInit());
    this.home.events.emit('start');

    const drivers = (this.home.manifest.drivers ?? [])
      .map((manifest) => this.drivers.load(manifest, this.require, { ...context, source: manifest.id }));
    await this.call(() => Promise.all(drivers.map((driver) => Driver.init(driver))));
    this.home.devices.paired.forEach((device) => device.start());
    this.homey.markReady();
  }
}
