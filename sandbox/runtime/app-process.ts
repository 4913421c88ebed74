import fs from 'node:fs';
import path from 'node:path';
import { format } from 'node:util';

import type { Home } from '../home';
import type { LogLine } from '../home-events';
import type { DriverManifest } from '../manifest';
import { Timers } from '../timers';
import { jsonCopy } from '../values';
import { App } from './app';
import { Device } from './device';
import { Driver } from './driver';
import { Homey } from './homey';
import { ModuleLoader } from './module-loader';
import { construct, SimpleClass } from './simple-class';

/** One run of the app, from its start to the next power cut. */
export class AppProcess {
  alive = true;
  readonly timers = new Timers();
  readonly homey: Homey;
  readonly require: (id: string) => unknown;
  readonly drivers = new Map<string, { driver: Driver; deviceClass: unknown }>();
  private readonly onKill = new Set<() => void>();

  constructor(readonly home: Home) {
    this.homey = new Homey(this);
    const sdk = { App, Driver, Device, SimpleClass, env: home.env, manifest: this.homey.manifest };
    const loader = new ModuleLoader(this.timers, new Map([['homey', () => sdk]]));
    this.require = loader.requireFrom(path.join(home.appDir, 'app.js'));
  }

  async start(): Promise<void> {
    this.homey.app = construct(App, this.require('./app.js'), { process: this, source: 'app' });
    await this.call(() => this.homey.app.onInit());
    this.home.events.emit('start');

    const drivers = (this.home.manifest.drivers ?? []).map((manifest) => this.createDriver(manifest));
    await this.call(() => Promise.all(drivers.map((driver) => Driver.init(driver))));
    this.home.devices.paired.forEach((device) => device.start());
    this.homey.markReady();
  }

  kill(): void {
    this.alive = false;
    this.timers.end();
    this.onKill.forEach((action) => action());
    this.onKill.clear();
  }

  whenKilled(action: () => void): void {
    this.onKill.add(action);
  }

  /** Calls into the app as Homey does: the call fails when the app stops or takes too long. */
  call<T>(work: () => T | Promise<T>, timeoutMs?: number): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const abort = (): void => {
        this.home.timers.clear(timer);
        this.onKill.delete(abort);
        reject(new Error(this.alive ? `Timeout after ${timeoutMs}ms` : 'The app has stopped'));
      };
      if (!this.alive) {
        abort();
        return;
      }
      if (timeoutMs !== undefined) timer = this.home.timers.setTimeout(abort, timeoutMs);
      this.onKill.add(abort);
      (async () => work())().finally(() => {
        this.home.timers.clear(timer);
        this.onKill.delete(abort);
      }).then(resolve, reject);
    });
  }

  /** Serves a call from the app. After a power cut nothing happens and no answer comes. */
  async serve<T>(work: () => T | Promise<T>): Promise<T> {
    return this.alive ? work() : new Promise(() => {});
  }

  log(level: LogLine['level'], source: string, args: unknown[]): void {
    if (this.alive) this.home.events.emit('log', { level, source, text: format(...args) });
  }

  driver(id: string): { driver: Driver; deviceClass: unknown } {
    const found = this.drivers.get(id);
    if (!found) throw new Error(`Driver Not Initialized: ${id}`);
    return found;
  }

  private createDriver(manifest: DriverManifest): Driver {
    const optional = (name: string): unknown => {
      const file = `./drivers/${manifest.id}/${name}.js`;
      return fs.existsSync(path.join(this.home.appDir, file)) ? this.require(file) : undefined;
    };
    const extra = this.home.options.extraDrivers?.find((driver) => driver.manifest === manifest);
    const classes = extra?.load(this.require) ?? { Driver: optional('driver'), Device: optional('device') };
    const context = { process: this, source: manifest.id, manifest: jsonCopy(manifest) };
    const driver = construct(Driver, classes.Driver ?? Driver, context);
    this.drivers.set(manifest.id, { driver, deviceClass: classes.Device ?? Device });
    return driver;
  }
}
