import type { Home } from '../home';
import type { CapabilityManifest } from '../manifest';
import type { Values } from '../values';
import { assertFits, assertInRange, capabilityOf } from './capabilities';

/** What every device in a home has: a name, and capabilities that Flows can set and watch. */
export abstract class HomeDevice {
  readonly state = new Map<string, unknown>();
  capabilitiesOptions: Record<string, object> = {};

  constructor(protected readonly home: Home, public name: string, capabilities: string[]) {
    for (const id of capabilities) {
      capabilityOf(home.manifest, id);
      this.state.set(id, null);
    }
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

  /** Sets a capability as a user does. Homey stores the value once the device has accepted it. */
  async set(id: string, value: unknown, options: Values = {}): Promise<void> {
    const definition = this.definitionOf(id);
    if (definition.setable === false) throw new Error(`Capability Not Setable: ${id}`);
    assertFits(id, definition, value);
    assertInRange(id, definition, value);
    await this.carryOut(id, value, options);
    if (definition.getable !== false) this.update(id, value);
  }

  definitionOf(id: string): CapabilityManifest {
    if (!this.has(id)) throw new Error(`Invalid Capability: ${id}`);
    return { ...capabilityOf(this.home.manifest, id), ...this.capabilitiesOptions[id] };
  }

  /** Stores a value, and starts the Flows that watch it if it has changed. */
  update(id: string, value: unknown): void {
    const previous = this.state.get(id);
    if (!this.has(id) || previous === value) return;
    this.state.set(id, value);
    this.home.events.emit('capability', this.name, id, value, previous);
    if (value !== null) this.home.flows.capabilityChanged(this, id, value);
  }

  toJSON(): string {
    return this.name;
  }

  protected abstract carryOut(id: string, value: unknown, options: Values): Promise<void>;
}
