import type { Timers } from '../timers';
import { classOf, Versions } from './command-classes';
import * as frames from './frames';
import { HomeyNode } from './homey-node';
import type { Model } from './models';
import { Radio } from './radio';

const LAST_LEVEL = 0xff;
const LOCK_UNKNOWN = 0xfe;

/** A relay, dimmer, motor or bolt. A relay or bolt that is on or locked has level 255. */
interface Output {
  level: number;
  lastLevel: number;
  watts: number;
  kwh: number;
  moving?: NodeJS.Timeout;
}

export interface NodeOptions {
  /** Replaces the model's version of a command class, or adds one. `undefined` leaves it out. */
  versions?: Versions;
  emitsAnswers?: boolean;
}

function inVersions(classes: Versions, versions: Versions): Versions {
  return Object.fromEntries(Object.entries({ ...classes, ...versions }).filter(([name, version]) => name in classes && version));
}

/** A simulated Z-Wave device. It takes and sends real frames, and outlives a restart of the app. */
export class ZwaveNode {
  readonly homeyNode: HomeyNode;
  readonly radio: Radio;
  readonly classes: Versions;
  readonly parameters = new Map<number, Buffer>();
  /** The groups that Homey is in. */
  readonly associations = new Map<number, 'single' | 'multi-channel'>();
  readonly sensors = { temperature: 20, lux: 100, battery: 100 };
  wakeUpInterval?: number;
  /** When false, the node carries out commands without reporting the result. */
  reportsCommands = true;
  /** When true, the first output speaks through the root, whatever the lifeline is. */
  reportsAtRoot = false;
  /** Asked for a parameter that it lacks, a node stays silent or, when this is true, tells of its first one. */
  answersWithFirstParameter = false;
  /** When true, a lock's bolt does not get there. */
  jammed = false;

  private readonly outputs = new Map<number, Output>();
  private sequence = 0;

  constructor(private readonly timers: Timers, readonly model: Model, nodeId: number, options: NodeOptions = {}) {
    const { versions = {}, emitsAnswers = true } = options;
    this.classes = inVersions({ ...model.classes, ...versions }, versions);
    this.radio = new Radio(timers, (awake) => this.homeyNode.setOnline(awake));
    const transmit = async (endpoint: number, frame: Buffer): Promise<Buffer | undefined> => {
      await this.radio.transmit(endpoint, frame);
      return this.obey(frame, endpoint || 1);
    };
    const facts = { nodeId, ids: model.ids, battery: 'BATTERY' in this.classes, emitsAnswers, transmit };
    this.homeyNode = new HomeyNode(facts, 0, this.classes);
    for (const [id, classes] of Object.entries(model.endpoints ?? {})) {
      this.homeyNode.MultiChannelNodes[Number(id)] = new HomeyNode(facts, Number(id), inVersions(classes, versions));
    }
    for (const [index, [size, value]] of Object.entries(model.parameters)) {
      this.parameters.set(Number(index), frames.integer(value, size));
    }
  }

  /** The root stands for endpoint 1. */
  output(endpoint = 1): Output {
    const lastLevel = this.classes.SWITCH_MULTILEVEL ? 99 : 0xff;
    const output = this.outputs.get(endpoint) ?? { level: 0, lastLevel, watts: 0, kwh: 0 };
    this.outputs.set(endpoint, output);
    return output;
  }

  /** Sends any frame to Homey, as hexadecimal or bytes, from the root or an endpoint. */
  send(frame: string | Buffer, endpoint = 0): void {
    const sender = endpoint === 0 ? this.homeyNode : this.homeyNode.MultiChannelNodes[endpoint];
    if (!sender) throw new Error(`The node has no endpoint ${endpoint}`);
    sender.hear(typeof frame === 'string' ? Buffer.from(frame, 'hex') : frame);
  }

  /** Switches, dims, moves or locks by hand. */
  operate(level: number | boolean, endpoint = 1): void {
    const [parameter, needed] = this.model.reportsByHand ?? [];
    this.arrive(endpoint, typeof level === 'boolean' ? Number(level) * LAST_LEVEL : level);
    if (parameter !== undefined && this.parameters.get(parameter)?.[0] !== needed) return;
    this.report(this.stateReport(endpoint), endpoint);
  }

  /** Uses a button or wall switch. The actions have the names of routed events, such as `pressed_2`. */
  press(action = 'pressed', scene = 1): void {
    const bit = this.model.sceneBits?.[action];
    const mask = this.parameters.get(this.model.sceneMasks?.[scene - 1] ?? 0)?.[0];
    if (bit === undefined || mask === undefined) throw new Error(`The node has no scene ${scene} that can be ${action}`);
    if (mask & bit) this.report(frames.sceneNotification(++this.sequence, action, scene));
    if (action === 'pressed_4') this.wake();
  }

  /** Changes what the node measures, and reports it. */
  measure({ watts, kwh, ...sensors }: Partial<ZwaveNode['sensors'] & Pick<Output, 'watts' | 'kwh'>>, endpoint = 1): void {
    Object.assign(this.sensors, sensors);
    Object.assign(this.output(endpoint), watts !== undefined && { watts }, kwh !== undefined && { kwh });
    if (watts !== undefined) this.report((this.classes.SENSOR_MULTILEVEL ? frames.sensorReport : frames.meterReport)('watts', watts), endpoint);
    if (kwh !== undefined) this.report(frames.meterReport('kwh', kwh), endpoint);
    if (sensors.temperature !== undefined) this.report(frames.sensorReport('temperature', sensors.temperature));
    if (sensors.lux !== undefined) this.report(frames.sensorReport('lux', sensors.lux));
    if (sensors.battery !== undefined) this.report(frames.batteryReport(sensors.battery));
  }

  notify(type: number, event: number, ...parameters: number[]): void {
    this.report(frames.notification(type, event, parameters));
  }

  motion(detected = true): void {
    if (detected) this.notify(7, 8);
    else this.notify(7, 0, 8);
  }

  wake(): void {
    this.radio.wake(this.wakeUpInterval);
  }

  sleep(): void {
    this.radio.sleep(this.wakeUpInterval);
  }

  /** Only a multi-channel lifeline carries what the endpoints have to say. Over a plain one the root speaks for the first. */
  private report(frame: Buffer, endpoint = 0): void {
    const lifeline = this.associations.get(1);
    if (!this.radio.reachable || !lifeline) return;
    if (lifeline === 'multi-channel' && this.model.endpoints && !(this.reportsAtRoot && endpoint === 1)) this.send(frame, endpoint);
    else if (endpoint <= 1) this.send(frame);
  }

  private stateReport(endpoint: number): Buffer {
    const { level } = this.output(endpoint);
    if (this.classes.DOOR_LOCK) return frames.lockReport(level);
    if (this.classes.SWITCH_MULTILEVEL) return frames.levelReport(this.classes.SWITCH_MULTILEVEL, level);
    return frames.switchReport(this.classes.SWITCH_BINARY ?? 1, level);
  }

  /** Carries out a frame from Homey, and gives the answer if it asks for one. */
  private obey(frame: Buffer, endpoint: number): Buffer | undefined {
    const [, command, first = 0] = frame;
    const output = this.output(endpoint);
    switch (`${classOf(frame)} ${command}`) {
      case 'SWITCH_BINARY 1':
      case 'SWITCH_MULTILEVEL 1':
      case 'DOOR_LOCK 1':
        this.startMoving(endpoint, first);
        return undefined;
      case 'SWITCH_BINARY 2':
        return frames.switchReport(this.classes.SWITCH_BINARY ?? 1, output.level);
      case 'SWITCH_MULTILEVEL 2':
      case 'DOOR_LOCK 2':
        return this.stateReport(endpoint);
      case 'SENSOR_MULTILEVEL 4':
        if (first === frames.SENSORS.lux.type) return frames.sensorReport('lux', this.sensors.lux);
        if (first === frames.SENSORS.temperature.type) return frames.sensorReport('temperature', this.sensors.temperature);
        return frames.sensorReport('watts', output.watts);
      case 'METER 1':
        return first >> 3 === frames.METERS.watts.scale ? frames.meterReport('watts', output.watts) : frames.meterReport('kwh', output.kwh);
      case 'METER 5':
        output.kwh = 0;
        return undefined;
      case 'CONFIGURATION 4':
        this.configure(first, frame.subarray(4));
        return undefined;
      case 'CONFIGURATION 5': {
        const [index = first] = this.answersWithFirstParameter && !this.parameters.has(first) ? this.parameters.keys() : [];
        const value = this.parameters.get(index);
        return value && Buffer.from([0x70, 6, index, value.length, ...value]);
      }
      case 'BATTERY 2':
        return frames.batteryReport(this.sensors.battery);
      default:
        return undefined;
    }
  }

  /** A real node acknowledges a parameter of the wrong number, size or value, and ignores it. */
  private configure(index: number, bytes: Buffer): void {
    const { ranges, calibration, travelMs = 0 } = this.model;
    const [least, most] = ranges?.[index] ?? [-Infinity, Infinity];
    const value = bytes.readIntBE(0, bytes.length);
    if (this.parameters.get(index)?.length !== bytes.length || value < least || value > most) return;
    this.parameters.set(index, bytes);
    if (index !== calibration || value !== 2) return;
    this.timers.setTimeout(() => this.parameters.set(index, Buffer.from([1])), 4 * travelMs);
  }

  private startMoving(endpoint: number, level: number): void {
    const output = this.output(endpoint);
    this.timers.clear(output.moving);
    output.moving = this.timers.setTimeout(() => {
      this.arrive(endpoint, this.jammed ? LOCK_UNKNOWN : level);
      if (this.jammed) this.notify(6, 11);
      if (this.reportsCommands) this.report(this.stateReport(endpoint), endpoint);
    }, this.model.travelMs ?? 0);
  }

  private arrive(endpoint: number, level: number): void {
    const output = this.output(endpoint);
    this.timers.clear(output.moving);
    output.level = level === LAST_LEVEL ? output.lastLevel : level;
    if (output.level > 0 && output.level <= 99) output.lastLevel = output.level;
  }
}
