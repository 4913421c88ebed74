import { EventEmitter } from 'node:events';

import type Sdk from 'homey';

import type { Manifest } from '../manifest';
import type { Timers } from '../timers';
import { jsonCopy } from '../values';
import { Api, apiOf } from './api';
import type { App } from './app';
import type { AppProcess } from './app-process';
import { Clock } from './clock';
import { Cloud } from './cloud';
import type { Device } from './device';
import type { Driver } from './driver';
import { FlowCards } from './flow-cards';
import { I18n } from './i18n';
import { Settings } from './settings';
import { Dashboards, dashboardsOf } from './widgets';

export type SdkHomey = Sdk.App['homey'];

interface Radio {
  getNode(device: Device): Promise<unknown>;
}

/** `this.homey`, with the managers that this app uses. */
export class Homey extends EventEmitter implements Pick<SdkHomey, 'version' | 'platform' | 'env' | 'dir' | 'ready' | '__'> {
  readonly version = '12.9.0';
  readonly platform = 'local';
  readonly platformVersion: 1 | 2;
  readonly dir: string;
  readonly env: Record<string, string>;
  readonly manifest: Manifest;
  app!: App;

  readonly settings: Settings;
  readonly flow: FlowCards;
  readonly i18n: I18n;
  readonly cloud: Cloud;
  readonly dashboards: Dashboards;
  readonly api: Api;
  readonly notifications: Pick<SdkHomey['notifications'], 'createNotification'>;
  readonly clock: Clock;
  readonly drivers: { getDriver(id: string): Driver; getDrivers(): Record<string, Driver> };
  readonly zigbee: Radio;
  readonly zwave: Radio;

  readonly setTimeout: Timers['setTimeout'];
  readonly setInterval: Timers['setInterval'];
  readonly clearTimeout: Timers['clear'];
  readonly clearInterval: Timers['clear'];

  markReady = (): void => {};
  readonly #ready = new Promise<void>((resolve) => {
    this.markReady = resolve;
  });

  constructor(private readonly process: AppProcess) {
    super();
    const { home, timers } = process;
    this.platformVersion = home.options.platformVersion ?? 2;
    this.dir = home.appDir;
    this.env = home.env;
    this.manifest = jsonCopy(home.manifest);

    this.settings = new Settings(process);
    this.flow = new FlowCards(process);
    this.i18n = new I18n(home.appDir, home.options.language ?? 'en');
    this.clock = new Clock(home);
    this.cloud = new Cloud(process);
    this.dashboards = dashboardsOf(process);
    this.api = apiOf(process);
    this.notifications = {
      createNotification: ({ excerpt }) => process.serve(() => {
        if (typeof excerpt !== 'string' || excerpt === '') throw new Error('A notification needs an excerpt');
        home.events.emit('notification', excerpt);
      }),
    };
    this.drivers = {
      getDriver: (id) => process.driver(id).driver,
      getDrivers: () => Object.fromEntries([...process.drivers].map(([id, { driver }]) => [id, driver])),
    };
    this.zigbee = { getNode: (device) => process.serve(() => home.devices.pairedFor(device).getNode()) };
    this.zwave = this.zigbee;

    this.setTimeout = timers.setTimeout;
    this.setInterval = timers.setInterval;
    this.clearTimeout = timers.clear;
    this.clearInterval = timers.clear;
  }

  ready(): Promise<void> {
    return this.#ready;
  }

  __(key: string | object, tags?: object): string {
    return this.i18n.__(key, tags);
  }

  log(...args: unknown[]): void {
    this.process.log('log', 'homey', args);
  }

  error(...args: unknown[]): void {
    this.process.log('error', 'homey', args);
  }
}
