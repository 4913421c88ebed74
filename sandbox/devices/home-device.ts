import type { House } from '../house';
import type { CapabilityManifest } from '../manifest';
import { jsonCopy, Values } from '../values';
import { assertFits, assertInRange, capabilityOf } from './capabilities';
import type { Zone, Zones } from './zones';

export interface DeviceHome extends House {
  readonly zones: Zones;
  readonly devices: { newId(): string; find(wanted: unknown): HomeDevice; remove(device: HomeDevice): void };
  readonly flows: { capabilityChanged(device: HomeDevice, capability: string, value: unknown): void };
}

export interface HomeDeviceOptions {
  /** Such as `light` or `socket`. */
  class?: string;
  /** What the user says is plugged in. */
  virtualClass?: string;
  zone?: string | Zone;
  /** Changes what a capability is, such as its range. With a `type`, it defines one that Homey does not know. */
  capabilitiesOptions?: Record<string, object>;
}

/** What every device in a home has: a name, a place, and capabilities that Flows can set and watch. */
export abstract class HomeDevice {
  readonly id: string;
  readonly state = new Map<string, unknown>();
  readonly updatedAt = new Map<string, number>();
  readonly capabilitiesOptions: Record<string, Partial<CapabilityManifest>>;
  class: string;
  virtualClass: string | null;
  available = true;
  unavailableMessage: string | null = null;
  isReady = true;
  private placedIn: Zone;

  constructor(protected readonly home: DeviceHome, public name: string, capabilities: string[], options: HomeDeviceOptions) {
    this.id = home.devices.newId();
    this.class = options.class ?? 'other';
    this.virtualClass = options.virtualClass ?? null;
    this.placedIn = home.zones.find(options.zone);
    this.capabilitiesOptions = jsonCopy(options.capabilitiesOptions ?? {});
    for (const id of capabilities) {
      this.state.set(id, null);
      this.definitionOf(id);
    }
  }

  get zone(): Zone {
    return this.home.zones.existing(this.placedIn);
  }

  moveTo(zone: string | Zone): void {
    this.placedIn = this.home.zones.find(zone);
  }

  get capabilities(): string[] {
    return [...this.state.keys()];
  }

  get values(): Values {
    return Object.fromEntries(this.state);
  }

  has(id: string): boolean {
    return this.state.has(id);
  }

  get(id: string): unknown {
    this.definitionOf(id);
    return this.state.get(id);
  }

  /** Sets a capability as a user does. */
  async set(id: string, value: unknown, options: Values = {}): Promise<void> {
    if (!this.isSetable(id)) throw new Error(`Capability Not Setable: ${id}`);
    this.assertTakes(id, value);
    if (!this.available) throw new Error(`${this.name} is unavailable${this.unavailableMessage ? `: ${this.unavailableMessage}` : ''}`);
    await this.carryOut(id, value, options);
  }

  assertTakes(id: string, value: unknown): void {
    const definition = this.definitionOf(id);
    assertFits(id, definition, value);
    assertInRange(id, definition, value);
  }

  definitionOf(id: string): CapabilityManifest {
    if (!this.has(id)) throw new Error(`Invalid Capability: ${id}`);
    const { type, ...options } = this.capabilitiesOptions[id] ?? {};
    return { ...type ? { type } : capabilityOf(this.home.manifest, id), ...options };
  }

  /** Stores a value, and starts the Flows that watch it if it has changed. */
  update(id: string, value: unknown): void {
    const previous = this.state.get(id);
    if (!this.has(id) || previous === value) return;
    this.state.set(id, value);
    this.updatedAt.set(id, Date.now());
    this.home.events.emit('capability', this.name, id, value, previous);
    if (value !== null) this.home.flows.capabilityChanged(this, id, value);
  }

  toJSON(): string {
    return this.name;
  }

  protected isSetable(id: string): boolean {
    return this.definitionOf(id).setable !== false;
  }

  protected abstract carryOut(id: string, value: unknown, options: Values): Promise<void>;
}
