import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';

import type Sdk from 'homey';

import type { PairedDevice } from '../devices/paired-device';
import type { PairSession } from '../devices/pairing';
import type { DriverManifest, Manifest } from '../manifest';
import type { AppProcess } from './app-process';
import type { Device } from './device';
import type { Homey } from './homey';

interface Context {
  process: AppProcess;
  /** The name that its log lines carry. */
  source: string;
  manifest?: DriverManifest;
  device?: PairedDevice;
}

let constructing: Context | undefined;

/** The context of the object that is being constructed. It is no argument, because a subclass need not pass those on. */
export function context(): Context {
  if (!constructing) throw new Error('Only Homey creates apps, drivers and devices');
  return constructing;
}

export function construct<T>(Base: new () => T, Class: unknown, given: Context): T {
  if (typeof Class !== 'function' || (Class !== Base && !(Class.prototype instanceof Base))) {
    throw new Error(`${given.source} must export a class that extends Homey.${Base.name}`);
  }
  constructing = given;
  try {
    return new (Class as new () => T)();
  } finally {
    constructing = undefined;
  }
}

export class SimpleClass extends EventEmitter implements Pick<Sdk.SimpleClass, 'log' | 'error'> {
  readonly #context = constructing;

  constructor() {
    super();
    // Apps pass these around unbound.
    this.log = this.log.bind(this);
    this.error = this.error.bind(this);
  }

  log(...args: unknown[]): void {
    this.#context?.process.log('log', this.#context.source, args);
  }

  error(...args: unknown[]): void {
    this.#context?.process.log('error', this.#context.source, args);
  }
}

export class App extends SimpleClass implements Pick<Sdk.App, 'id' | 'sdk' | 'manifest' | 'onInit' | 'onUninit'> {
  readonly homey: Homey = context().process.homey;
  readonly manifest: Manifest = this.homey.manifest;
  readonly id = this.manifest.id;
  readonly sdk = this.manifest.sdk;

  async onInit(): Promise<void> { /* for the app to override */ }
  async onUninit(): Promise<void> { /* never called */ }
}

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
  onRepair?(session: PairSession, device: Device): Promise<void>;
}
