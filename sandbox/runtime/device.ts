import type Sdk from 'homey';

import { assertFits, capabilityOf } from '../devices/capabilities';
import type { DeviceRecord } from '../devices/device-record';
import { assertSettingTypes } from '../devices/device-settings';
import { jsonCopy, messageOf, Values } from '../values';
import { Context, context, SimpleClass } from './simple-class';

type Listener = (value: unknown, options: Values) => unknown;
type MultipleListener = (values: Values, options: Values) => unknown;
type SettingsChange = { oldSettings: Values; newSettings: Values; changedKeys: string[] };
type Unsupported = 'homey' | 'driver' | 'destroy' | `set${string}Image` | `onDiscovery${string}`;

export interface DeviceContext extends Context {
  driver: object;
  record: DeviceRecord;
}

/** `Homey.Device`. Its state is kept by a `DeviceRecord`, and its own fields are hidden so that no subclass clashes. */
export class Device extends SimpleClass implements Omit<Sdk.Device, Unsupported | keyof Sdk.SimpleClass> {
  readonly #process = context().process;
  readonly #paired = context<DeviceContext>().record;
  readonly #listeners = new Map<string, Listener>();
  readonly homey = context().homey;
  readonly driver = context<DeviceContext>().driver;

  /** Hands a new value to the listener of a capability. */
  static async command(device: Device, id: string, value: unknown, options: Values): Promise<unknown> {
    const listener = device.#listeners.get(id);
    if (!listener) throw new Error(`Missing Capability Listener: ${id}`);
    return listener(value, options);
  }

  #write(change: (paired: DeviceRecord) => void): Promise<void> {
    return this.#process.serve(() => {
      if (this.#paired.deleted) throw new Error('Device not found');
      change(this.#paired);
    });
  }

  ready(): Promise<void> {
    return this.#paired.ready();
  }

  getAppId(): string {
    return this.homey.manifest.id;
  }

  getName(): string {
    return this.#paired.name;
  }

  getData(): Values {
    return jsonCopy(this.#paired.data);
  }

  getClass(): string {
    return this.#paired.class;
  }

  getEnergy(): unknown {
    return jsonCopy(this.#paired.energy);
  }

  getAvailable(): boolean {
    return this.#paired.available;
  }

  getState(): Values {
    return this.#paired.values;
  }

  getCapabilities(): string[] {
    return this.#paired.capabilities;
  }

  hasCapability(id: string): boolean {
    return this.#paired.has(id);
  }

  getCapabilityValue(id: string): unknown {
    return this.#paired.state.get(id) ?? null;
  }

  getSettings(): Values {
    return jsonCopy(this.#paired.settings);
  }

  getSetting(key: string): unknown {
    return jsonCopy(this.#paired.settings[key]) ?? null;
  }

  getStore(): Values {
    return jsonCopy(this.#paired.store);
  }

  getStoreKeys(): string[] {
    return Object.keys(this.#paired.store);
  }

  getStoreValue(key: string): unknown {
    return jsonCopy(this.#paired.store[key]) ?? null;
  }

  getCapabilityOptions(id: string): unknown {
    this.#paired.definitionOf(id);
    return jsonCopy(this.#paired.capabilitiesOptions[id] ?? {});
  }

  setClass(deviceClass: string): Promise<void> {
    return this.#write((paired) => Object.assign(paired, { class: deviceClass }));
  }

  setEnergy(energy: object): Promise<void> {
    return this.#write((paired) => Object.assign(paired, { energy: jsonCopy(energy) }));
  }

  setAvailable(): Promise<void> {
    return this.#write((paired) => Object.assign(paired, { available: true, unavailableMessage: null }));
  }

  setUnavailable(message?: unknown): Promise<void> {
    const unavailableMessage = message ? messageOf(message) : null;
    return this.#write((paired) => Object.assign(paired, { available: false, unavailableMessage }));
  }

  setWarning(message?: string | null): Promise<void> {
    return this.#write((paired) => Object.assign(paired, { warning: message ?? null }));
  }

  unsetWarning(): Promise<void> {
    return this.setWarning(null);
  }

  setSettings(settings: Values): Promise<void> {
    return this.#write((paired) => {
      assertSettingTypes(paired.settingsManifest, settings);
      Object.assign(paired.settings, jsonCopy(settings));
    });
  }

  setStoreValue(key: string, value: unknown): Promise<void> {
    return this.#write((paired) => Object.assign(paired.store, { [key]: jsonCopy(value) ?? null }));
  }

  unsetStoreValue(key: string): Promise<void> {
    return this.#write((paired) => delete paired.store[key]);
  }

  addCapability(id: string): Promise<void> {
    return this.#write((paired) => {
      capabilityOf(this.homey.manifest, id);
      if (!paired.has(id)) paired.state.set(id, null);
    });
  }

  removeCapability(id: string): Promise<void> {
    return this.#write((paired) => paired.state.delete(id));
  }

  setCapabilityOptions(id: string, options: object): Promise<void> {
    return this.#write((paired) => {
      paired.definitionOf(id);
      paired.capabilitiesOptions[id] = jsonCopy(options);
    });
  }

  setCapabilityValue(id: string, value: unknown): Promise<void> {
    return this.#write((paired) => {
      const definition = paired.definitionOf(id);
      if (value !== null) assertFits(id, definition, value);
      paired.update(id, value);
    });
  }

  registerCapabilityListener(id: string, listener: Listener): void {
    this.#listeners.set(id, listener);
  }

  registerMultipleCapabilityListener(ids: string[], listener: MultipleListener, debounceMs = 250): void {
    const { timers, house } = this.#process;
    let batch: { values: Values; options: Values; callers: Array<(outcome: Promise<unknown>) => void> } | undefined;
    let timer: NodeJS.Timeout | undefined;

    const collect = (id: string): Listener => (value, option) => new Promise((resolve) => {
      batch ??= { values: {}, options: {}, callers: [] };
      const { values, options, callers } = batch;
      values[id] = value;
      options[id] = option;
      callers.push(resolve);
      timers.clear(timer);
      timer = timers.setTimeout(() => {
        batch = undefined;
        const outcome = (async () => listener(values, options))();
        callers.forEach((answer) => answer(outcome));
      }, debounceMs);
    });

    for (const id of ids) {
      if (house.options.nestCapabilityListeners) this.registerCapabilityListener(id, collect(id));
      else this.#listeners.set(id, collect(id));
    }
  }

  triggerCapabilityListener(id: string, value: unknown, options: object = {}): Promise<unknown> {
    return this.#process.serve(() => this.#paired.set(id, value, { ...options }));
  }

  async onInit(): Promise<void> { /* for the device to override */ }
  async onUninit(): Promise<void> { /* never called */ }
  async onSettings(_change: SettingsChange): Promise<string | void> { /* for the device to override */ }
  onAdded(): void { /* for the device to override */ }
  onRenamed(_name: string): void { /* for the device to override */ }
  onDeleted(): void { /* for the device to override */ }
}
