import type Homey from 'homey';
import { DEBOUNCE_MS, lightCommand } from '../../../devices/light-command';
import type { RoutedDevice } from '../../routing/routed-device';
import { toCapabilityValue } from '../protocol/capabilities';
import { capabilityId, findCapability } from '../protocol/catalog';
import { isClose, Value } from '../protocol/dialects';
import { explain, explained } from '../errors';
import type { BoardInstance } from '../board/board-instance';
import type { Reading } from '../protocol/report';

const LIGHT = ['onoff', 'dim'];

/** Joins a device's capabilities to its instance on the board: reports come in, and commands go out. */
export class CapabilityLink {
  private readonly listenedTo = new Set<string>();
  /** For each capability, what the board has reported since its latest command. */
  private readonly answers = new Map<string, Value>();

  constructor(private readonly device: Homey.Device & RoutedDevice, private readonly instance: BoardInstance) {}

  /** Registers a listener for each capability that can be set and has none yet. */
  listen(): void {
    const { device, listenedTo } = this;
    const added = device.getCapabilities().filter((id) => findCapability(id)?.setable && !listenedTo.has(id));
    const together = LIGHT.every((id) => added.includes(id)) ? LIGHT : [];
    if (together.length > 0) {
      device.registerMultipleCapabilityListener(together, (values) => this.carryOut(values), DEBOUNCE_MS);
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
      this.device.setCapabilityValue(id, value).catch((error) => this.device.error(error));
    }
  }

  /** The level goes first, so that a light does not flash on at its old one. */
  private commandsFor(values: Record<string, Value>): [string, Value][] {
    const light = LIGHT.every((id) => this.instance.nameOf(id)) ? lightCommand(values) : undefined;
    if (!light) return Object.entries(values);
    return light.dim === undefined ? [['onoff', light.on]] : [['dim', light.dim], ['onoff', light.on]];
  }

  private async carryOut(values: Record<string, Value>): Promise<void> {
    const commands = this.commandsFor(values);
    await explained(this.device.homey, async () => {
      for (const [id, value] of commands) {
        this.answers.delete(id);
        await this.instance.set(id, value);
      }
    });
    for (const id of this.inDoubt(new Map(commands))) {
      this.instance.get(id).catch((error) => this.device.log(explain(this.device.homey, error)));
    }
  }

  /** The capabilities for which Homey may show another value than the board has, once these commands are done. */
  private inDoubt(commands: Map<string, Value>): string[] {
    // Homey puts the wish over what was reported meanwhile. That was either what the board stored, or a late report from before.
    const ids = [...commands].filter(([id, wish]) => !isClose(this.answers.get(id) ?? wish, wish)).map(([id]) => id);
    // A light that was dimmed to 0 comes on at a level that only the board knows.
    const hidesLevel = this.device.hasCapability('dim') && this.device.getCapabilityValue('dim') === 0 && !commands.has('dim');
    return commands.get('onoff') === true && hidesLevel ? [...ids, 'dim'] : ids;
  }
}
