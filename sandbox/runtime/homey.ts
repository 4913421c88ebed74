import { EventEmitter } from 'node:events';

import type { House } from '../house';
import type { Manifest } from '../manifest';
import type { SettingsStore } from '../settings-store';
import type { Timers } from '../timers';
import { jsonCopy } from '../values';
import type { WebApi } from '../web-api/web-api';
import { Api, apiOf } from './api';
import type { App } from './app';
import { Clock } from './clock';
import { Cloud } from './cloud';
import type { Device } from './device';
import type { Driver } from './driver';
import type { Drivers } from './drivers';
import type { CardHome } from './flow-card';
import { FlowCards } from './flow-cards';
import { I18n } from './i18n';
import type { Process } from './process';
import type { SdkHomey } from './sdk';
import { Settings } from './settings';
import { Dashboards, dashboardsOf } from './widgets';

export interface HomeyHome extends House, CardHome {
  readonly timezone: string;
  readonly settings: SettingsStore;
  readonly webApi: WebApi;
}

interface Radio {
  getNode(device: Device): Promise<unknown>;
}

/** `this.homey`, with the managers that this app uses. */
export class Homey extends EventEmitter implements Pick<SdkHomey, 'version' | 'platform' | 'env' | 'dir' | 'ready' | '__'> {
  readonly version = '12.9.0';
  readonly platform = 'local';
  readonly platformVersion: 1 | 2;
  readonly dir: string;
  /** Reported to be empty. The documented place is `Homey.env`. */
  readonly env = {};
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

  constructor(private readonly process: Process, home: HomeyHome, drivers: Drivers) {
    super();
    const { timers } = process;
    this.platformVersion = home.options.platformVersion ?? 2;
    this.dir = home.appDir;
    this.manifest = jsonCopy(home.manifest);

    this.settings = new Settings(process, home.settings);
    this.flow = new FlowCards(process, home);
    this.i18n = new I18n(home.appDir, home.options.language ?? 'en');
    this.clock = new Clock(home);
    this.cloud = new Cloud(process);
    this.dashboards = dashboardsOf(process);
    this.api = apiOf(process, home.webApi);
    this.notifications = {
      createNotification: ({ excerpt }) => process.serve(() => {
        if (typeof excerpt !== 'string' || excerpt === '') throw new Error('A notification needs an excerpt');
        home.events.emit('notification', excerpt);
      }),
    };
    this.drivers = { getDriver: (id) => drivers.get(id), getDrivers: () => drivers.all };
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
