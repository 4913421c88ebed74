import type { Values } from '../values';
import { bits, byte, choice, Field, variable, word } from './fields';

/** A command's number and its fields. The names are those of the Z-Wave command class XML, as Homey uses them. */
type Command = [id: number, ...fields: Field[]];

interface CommandClass {
  id: number;
  /** The versions that are simulated. */
  versions: [first: number, last: number];
  commands(version: number): Record<string, Command>;
}

const since = (first: number, version: number, ...fields: Field[]): Field[] => (version >= first ? fields : []);

const ON_OFF = { 0: 'off/disable', 255: 'on/enable' };
const DURATION = { 0: 'Instantly', 255: 'Default' };
const SENSOR_TYPES = { 1: 'Temperature (version 1)', 3: 'Luminance (version 1)', 4: 'Power (version 2)' };
const LOCK_MODES = { 0: 'Door Unsecured', 1: 'Door Unsecured with timeout', 255: 'Door Secured' };
const KEYS = ['Key Pressed 1 time', 'Key Released', 'Key Held Down', ...[2, 3, 4, 5].map((times) => `Key Pressed ${times} times`)];

const progress = [
  byte('Current Value', ON_OFF),
  byte('Target Value', ON_OFF),
  byte('Duration', { 0: 'Already at the Target Value', 254: 'Unknown duration' }),
];
const parameter = [byte('Parameter Number'), bits('Level', { Size: 0x07, Default: 0x80 }), variable('Configuration Value', 'Level', 'Size')];

export const COMMAND_CLASSES = {
  SWITCH_BINARY: {
    id: 0x25,
    versions: [1, 2],
    commands: (version) => ({
      SET: version < 2 ? [1, byte('Switch Value', ON_OFF)] : [1, byte('Target Value', ON_OFF), byte('Duration', DURATION)],
      GET: [2],
      REPORT: version < 2 ? [3, byte('Value', ON_OFF)] : [3, ...progress],
    }),
  },
  SWITCH_MULTILEVEL: {
    id: 0x26,
    versions: [1, 4],
    commands: (version) => ({
      SET: [1, byte('Value', ON_OFF), ...since(2, version, version < 4
        ? byte('Dimming Duration', { 0: 'Instantly', 255: 'Factory default' })
        : choice('Dimming Duration', DURATION))],
      GET: [2],
      REPORT: version < 4 ? [3, byte('Value', ON_OFF)] : [3, ...progress],
    }),
  },
  SENSOR_MULTILEVEL: {
    id: 0x31,
    versions: [1, 11],
    commands: (version) => ({
      GET: [4, ...since(5, version, byte('Sensor Type', SENSOR_TYPES), bits('Properties1', { Scale: 0x18 }))],
      REPORT: [
        5,
        byte('Sensor Type', SENSOR_TYPES),
        bits('Level', { Size: 0x07, Scale: 0x18, Precision: 0xe0 }),
        variable('Sensor Value', 'Level', 'Size'),
      ],
    }),
  },
  METER: {
    id: 0x32,
    versions: [2, 3],
    commands: (version) => ({
      GET: [1, bits('Properties1', { Scale: version < 3 ? 0x18 : 0x38 })],
      REPORT: [
        2,
        bits('Properties1', { 'Meter Type': 0x1f, 'Rate Type': 0x60, ...version >= 3 && { 'Scale bit 2': 0x80 } }),
        bits('Properties2', { Size: 0x07, [version < 3 ? 'Scale' : 'Scale bits 10']: 0x18, Precision: 0xe0 }),
        variable('Meter Value', 'Properties2', 'Size'),
        word('Delta Time'),
        variable('Previous Meter Value', 'Properties2', 'Size'),
      ],
      RESET: [5],
    }),
  },
  CENTRAL_SCENE: {
    id: 0x5b,
    versions: [1, 3],
    commands: (version) => ({
      NOTIFICATION: [
        3,
        byte('Sequence Number'),
        bits('Properties1', { 'Key Attributes': 0x07, ...version >= 3 && { 'Slow Refresh': 0x80 } }, version < 2 ? {} : KEYS),
        byte('Scene Number'),
      ],
    }),
  },
  DOOR_LOCK: {
    id: 0x62,
    versions: [1, 2],
    commands: (version) => ({
      OPERATION_SET: [1, byte('Door Lock Mode', LOCK_MODES)],
      OPERATION_GET: [2],
      OPERATION_REPORT: [
        3,
        byte('Door Lock Mode', version < 2 ? LOCK_MODES : { ...LOCK_MODES, 254: 'Door/Lock State Unknown' }),
        bits('Properties1', { 'Inside Door Handles Mode': 0x0f, 'Outside Door Handles Mode': 0xf0 }),
        byte('Door Condition'),
        byte('Lock Timeout Minutes'),
        byte('Lock Timeout Seconds'),
      ],
    }),
  },
  CONFIGURATION: {
    id: 0x70,
    versions: [1, 1],
    commands: () => ({ SET: [4, ...parameter], GET: [5, byte('Parameter Number')], REPORT: [6, ...parameter] }),
  },
  NOTIFICATION: {
    id: 0x71,
    versions: [3, 8],
    commands: (version) => ({
      REPORT: [
        5,
        byte('V1 Alarm Type'),
        byte('V1 Alarm Level'),
        byte('Reserved'),
        byte('Notification Status', { 0: 'Off', 255: 'On' }),
        byte('Notification Type', { 6: 'Access Control', 7: version < 4 ? 'Burglar' : 'Home Security', 8: 'Power Management' }),
        byte('Event'),
        bits('Properties1', { 'Event Parameters Length': 0x1f, Sequence: 0x80 }),
        variable('Event Parameter', 'Properties1', 'Event Parameters Length'),
      ],
    }),
  },
  BATTERY: {
    id: 0x80,
    versions: [1, 1],
    commands: () => ({ GET: [2], REPORT: [3, byte('Battery Level', { 255: 'battery low warning' })] }),
  },
  // Homey's core speaks these itself, so an app only sees that they are there.
  MULTI_CHANNEL: { id: 0x60, versions: [3, 4], commands: () => ({}) },
  WAKE_UP: { id: 0x84, versions: [1, 2], commands: () => ({}) },
  ASSOCIATION: { id: 0x85, versions: [1, 2], commands: () => ({}) },
} satisfies Record<string, CommandClass>;

export type ClassName = keyof typeof COMMAND_CLASSES;
export type Versions = Partial<Record<ClassName, number>>;

export interface Decoded {
  command: { value: number; name: string };
  report: Values;
}

export function commandsOf(name: ClassName, version: number): Array<{ name: string; id: number; fields: Field[] }> {
  const { versions: [first, last], commands } = COMMAND_CLASSES[name];
  if (version < first || version > last) throw new Error(`The sandbox has ${name} in versions ${first} to ${last}, not ${version}`);
  return Object.entries<Command>(commands(version)).map(([command, [id, ...fields]]) => ({ name: `${name}_${command}`, id, fields }));
}

export function classOf(frame: Buffer): ClassName | undefined {
  return (Object.keys(COMMAND_CLASSES) as ClassName[]).find((name) => COMMAND_CLASSES[name].id === frame[0]);
}

/** A frame, from its class byte on, in Homey's shape. An unknown command gives nothing. */
export function decode(frame: Buffer, version: number): Decoded | undefined {
  const name = classOf(frame);
  const command = name && commandsOf(name, version).find(({ id }) => id === frame[1]);
  if (!command) return undefined;
  const report: Values = {};
  let offset = 2;
  for (const field of command.fields) offset += field.read(frame.subarray(offset), report);
  return { command: { value: command.id, name: command.name }, report };
}
