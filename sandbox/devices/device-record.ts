import { randomUUID } from 'node:crypto';

import type { DriverManifest, SettingManifest } from '../manifest';
import { jsonCopy, Values } from '../values';
import { assertSettingTypes, defaultSettings } from './device-settings';
import { DeviceHome, HomeDevice, HomeDeviceOptions } from './home-device';

export interface RecordOptions extends HomeDeviceOptions {
  name?: string;
  data?: Values;
  settings?: Values;
  store?: Values;
  capabilities?: string[];
  energy?: object;
  /** What a card's filter can ask for, such as `zwaveRoot` or `zigbeeSubDevice`. */
  flags?: string[];
  /** Replaces the driver's settings for this device, as a sub-device's own settings do. */
  settingsManifest?: SettingManifest[];
}

/** What Homey keeps of a device of the app. It outlives a restart. */
export abstract class DeviceRecord extends HomeDevice {
  readonly driverId: string;
  readonly flags: string[];
  readonly settingsManifest: SettingManifest[];
  readonly data: Values;
  readonly settings: Values;
  readonly store: Values;
  energy: object | null;
  warning: string | null = null;
  deleted = false;

  constructor(home: DeviceHome, readonly manifest: DriverManifest, given: RecordOptions) {
    super(home, given.name ?? manifest.name?.en ?? manifest.id, given.capabilities ?? manifest.capabilities, {
      ...given,
      class: given.class ?? manifest.class,
      capabilitiesOptions: { ...manifest.capabilitiesOptions, ...given.capabilitiesOptions },
    });
    const options = jsonCopy(given);
    this.flags = options.flags ?? [];
    this.settingsManifest = options.settingsManifest ?? manifest.settings ?? [];
    assertSettingTypes(this.settingsManifest, options.settings ?? {});
    this.driverId = manifest.id;
    this.data = options.data ?? { id: randomUUID() };
    this.settings = { ...defaultSettings(this.settingsManifest), ...options.settings };
    this.store = options.store ?? {};
    this.energy = options.energy ?? manifest.energy ?? null;
  }

  /** Resolves when `onInit` has ended. */
  abstract ready(): Promise<void>;
}
