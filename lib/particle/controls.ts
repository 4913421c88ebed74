import type Homey from 'homey';
import { lightCommand } from '../routing/light-command';
import type { RoutedDevice } from '../routing/routed-device';
import { toCapabilityValue } from './capabilities';
import { capabilityId, findCapability } from './catalog';
import type { Value } from './dialects';
import { explained } from './errors';
import type { Instance } from './instance';
import type { Reading } from './report';

const LIGHT = ['onoff', 'dim'];
/** Long enough to gather the cards of one Flow. */
const LIGHT_DEBOUNCE_MS = 100;

/** Joins a device's capabilities to its instance on the board: reports come in, and commands go out. */
export class Controls {
  private readonly listenedTo = new Set<string>();
  /** For each capability, what the board has reported since its latest command. */
  private readonly answers = new Map<string, Value>();

  constructor(private readonly device: Homey.Device & RoutedDevice, private readonly instance: Instance) {}

  /** Registers a listener for each capability that can be set and has none yet. */
  listen(): void {
    const { device, listenedTo } = this;
    const added = device.getCapabilities().filter((id) => findCapability(id)?.setable && !listenedTo.has(id));
    const together = LIGHT.every((id) => added.includes(id)) ? LIGHT : [];
    if (together.length > 0) {
      device.registerMultipleCapabilityListener(together, (values) => this.carryOut(values), LIGHT_DEBOUNCE_MS);
    }
    for (const id of added) {
      listenedTo.add(id);
      if (!together.includes(id)) device.registerCapabilityListener(id, (value) => this.carryOut({ [id]: value }));
    }
  }

  receive(reading: Reading): void {
    const id = capabilityId(reading.name);
    const value = toCapabilityValue(id, reading.value);
    if (reading.instance !== this.instance.id || value === undefined || !this.device.hasCapability(id)) return;
    if (findCapability(id)?.type === 'button') {
      if (value) this.device.routeButton(id, 'pressed');
    } else {
      this.answers.set(id, value);
      this.show(id);
    }
  }

  private show(id: string): void {
    if (this.answers.has(id)) this.device.setCapabilityValue(id, this.answers.get(id)).catch((error) => this.device.error(error));
  }

  /** The level goes first, so that a light does not flash on at its old one. */
  private commandsFor(values: Record<string, Value>): [string, Value][] {
    const light = LIGHT.every((id) => this.instance.nameOf(id)) ? lightCommand(values) : undefined;
    if (!light) return Object.entries(values);
    return light.dim === undefined ? [['onoff', light.on]] : [['dim', light.dim], ['onoff', light.on]];
  }

  private async carryOut(values: Record<string, Value>): Promise<void> {
    const { board } = this.instance;
    const commands = this.commandsFor(values);
    await explained(this.device.homey, async () => {
      for (const [id, value] of commands) {
        this.answers.delete(id);
        await this.instance.set(id, value);
      }
    });
    // The library reports what it stored before it answers, and Homey puts the wish over that when this returns.
    if (board.description?.dialect === 'library') board.context.clock.after(0, () => commands.forEach(([id]) => this.show(id)));
  }
}
