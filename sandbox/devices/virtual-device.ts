import { remember, Values } from '../values';
import type { Radio } from '../zigbee/radio';
import { assertFits } from './capabilities';
import { DeviceHome, HomeDevice, HomeDeviceOptions } from './home-device';

export interface VirtualDeviceOptions extends HomeDeviceOptions {
  name: string;
  /** Each capability with its first value. Default: `{ onoff: false }`. */
  capabilities?: Values;
  /** The seconds that it takes to carry out a command. */
  latency?: number;
  /** Devices with the same radio lose frames when too many are sent to at once, and nobody is told. */
  radio?: string;
  /** Makes it one of Homey's groups, which passes each command on to these devices. */
  members?: Array<string | HomeDevice>;
  fault?: DeviceFault;
}

export interface Command {
  /** By `performance.now()`. */
  at: number;
  capability: string;
  value: unknown;
  options: Values;
}

const FAULTS = {
  'no-answer': { obeys: false, shows: false, answers: false },
  'lost-answer': { obeys: true, shows: true, answers: false },
  ignore: { obeys: false, shows: false, answers: true },
  pretend: { obeys: false, shows: true, answers: true },
};
const HEALTHY = { obeys: true, shows: true, answers: true };
export const DEVICE_FAULTS = ['fail', ...Object.keys(FAULTS)];

/** An `Error` is `fail` in the driver's own words. */
export type DeviceFault = 'fail' | keyof typeof FAULTS | Error | undefined;

/** A lamp, switch or sensor that belongs to some other app. */
export class VirtualDevice extends HomeDevice {
  latency: number;
  fault: DeviceFault | ((command: Command) => DeviceFault);
  /** The latest commands that reached its driver. */
  readonly commands: Command[] = [];
  /** What the hardware does. Homey shows something else after the fault `pretend`. */
  readonly actual: Values = {};
  readonly members: HomeDevice[] | undefined;
  private powerCuts = 0;

  constructor(home: DeviceHome, options: VirtualDeviceOptions, private readonly radio?: Radio) {
    const { capabilities = { onoff: false } } = options;
    super(home, options.name, Object.keys(capabilities), options);
    this.latency = options.latency ?? 0;
    this.fault = options.fault;
    this.members = options.members?.map((member) => home.devices.find(member));
    for (const [id, value] of Object.entries(capabilities)) {
      if (value !== null) assertFits(id, this.definitionOf(id), value);
      this.state.set(id, value);
      this.actual[id] = value;
    }
  }

  override update(id: string, value: unknown): void {
    this.actual[id] = value;
    super.update(id, value);
  }

  /** Forgets the commands under way, and is not ready until its app has started again. */
  losePower(onoff?: boolean): void {
    this.powerCuts += 1;
    this.isReady = false;
    if (onoff !== undefined && this.has('onoff')) this.update('onoff', onoff);
  }

  /** Its sensors can be set too: that is how a Flow file plays the outside world. */
  protected override isSetable(): boolean {
    return true;
  }

  protected async carryOut(capability: string, value: unknown, options: Values): Promise<void> {
    if (!this.isReady) throw new Error(`${this.name} is not ready`);
    const command = { at: performance.now(), capability, value, options };
    remember(this.commands, command);
    const { powerCuts } = this;
    const fault = (typeof this.fault === 'function' ? this.fault(command) : this.fault)
      || (this.radio?.transmit(() => {}) === false ? 'ignore' : undefined);
    if (this.latency > 0) await this.home.timers.sleep(this.latency);
    if (powerCuts !== this.powerCuts) throw new Error('The power was cut');
    if (fault instanceof Error) throw fault;
    if (fault === 'fail') throw new Error('The device did not respond');

    const { obeys, shows, answers } = fault ? FAULTS[fault] : HEALTHY;
    const members = obeys ? this.members?.filter((member) => member.has(capability)) : undefined;
    if (members) await Promise.all(members.map((member) => member.set(capability, value, options)));
    if (shows && this.definitionOf(capability).getable !== false) {
      if (obeys) this.actual[capability] = value;
      super.update(capability, value);
    }
    if (!answers) await new Promise(() => {});
  }
}
