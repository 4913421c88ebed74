import type { Versions } from './command-classes';

/** What a real device of this model is, whatever a driver's manifest says. */
export interface Model {
  ids: [manufacturer: number, productType: number, product: number];
  classes: Versions;
  endpoints?: Record<number, Versions>;
  /** Classes that the node hides unless it is paired with security. */
  secureClasses?: Array<keyof Versions>;
  groups: number;
  /** The size in bytes and the factory value of each parameter. */
  parameters: Record<number, [size: number, value: number]>;
  /** For each central scene, the parameter whose bits say which actions are sent. */
  sceneMasks?: number[];
  /** The bit of each action in those masks. */
  sceneBits?: Record<string, number>;
  /** A parameter and the value that it needs before a change by hand is reported. */
  reportsByHand?: [parameter: number, value: number];
  /** Parameters that keep their value when they are sent one outside this range. */
  ranges?: Record<number, [least: number, most: number]>;
  /** A parameter that goes from 2 to 1 when the motor has run both ways. */
  calibration?: number;
  /** How long after a command the output has arrived and is reported. */
  travelMs?: number;
}

const COMMON = { ASSOCIATION: 2, CONFIGURATION: 1 };
const OUTPUT = { SWITCH_BINARY: 1, METER: 3 };
const WALL_SWITCH_BITS = { pressed: 1, pressed_2: 2, pressed_3: 4, held: 8, released: 8 };

export const MODELS = {
  plug: {
    ids: [271, 1538, 4097],
    classes: { ...COMMON, SWITCH_BINARY: 1, METER: 2, SENSOR_MULTILEVEL: 5, NOTIFICATION: 5 },
    groups: 3,
    parameters: { 1: [1, 0], 2: [1, 1], 11: [1, 15], 12: [2, 30], 13: [2, 10], 41: [1, 1] },
  },
  dimmer: {
    ids: [134, 3, 111],
    classes: { ...COMMON, ...OUTPUT, SWITCH_MULTILEVEL: 2 },
    groups: 4,
    parameters: {
      20: [1, 0], 80: [1, 0], 90: [1, 0], 91: [2, 25], 101: [4, 0], 111: [4, 600], 125: [1, 3], 131: [1, 0], 132: [1, 99],
    },
    reportsByHand: [80, 3],
    travelMs: 3000,
  },
  switch: {
    ids: [271, 515, 4096],
    classes: { ...COMMON, ...OUTPUT, CENTRAL_SCENE: 2, MULTI_CHANNEL: 4 },
    endpoints: { 1: OUTPUT, 2: OUTPUT },
    groups: 5,
    parameters: { 9: [1, 1], 20: [1, 2], 28: [1, 0], 29: [1, 0], 50: [1, 20], 54: [1, 20], 58: [2, 3600] },
    sceneMasks: [28, 29],
    sceneBits: WALL_SWITCH_BITS,
  },
  motion: {
    ids: [271, 2049, 4097],
    classes: { ...COMMON, SENSOR_MULTILEVEL: 7, NOTIFICATION: 5, BATTERY: 1, WAKE_UP: 2 },
    groups: 5,
    parameters: { 1: [2, 15], 6: [2, 30], 20: [1, 20], 40: [2, 200], 64: [2, 0], 66: [2, 0] },
  },
  lock: {
    ids: [270, 9, 1],
    classes: { ...COMMON, DOOR_LOCK: 2, NOTIFICATION: 4, BATTERY: 1 },
    secureClasses: ['DOOR_LOCK', 'NOTIFICATION', 'CONFIGURATION'],
    groups: 1,
    parameters: { 1: [1, 0], 2: [4, 0], 3: [1, 0], 5: [1, 0], 6: [4, 0] },
    travelMs: 2000,
  },
  shutter: {
    ids: [271, 771, 4096],
    classes: { ...COMMON, SWITCH_MULTILEVEL: 4, METER: 3, CENTRAL_SCENE: 3, NOTIFICATION: 8, MULTI_CHANNEL: 4 },
    endpoints: { 1: { SWITCH_MULTILEVEL: 4, METER: 3 }, 2: { SWITCH_MULTILEVEL: 4 } },
    groups: 3,
    parameters: { 20: [1, 0], 24: [1, 0], 25: [1, 0], 40: [1, 0], 41: [1, 0], 150: [1, 0], 151: [1, 1] },
    sceneMasks: [40, 41],
    sceneBits: WALL_SWITCH_BITS,
    calibration: 150,
    travelMs: 20_000,
  },
  button: {
    ids: [271, 3841, 4096],
    classes: { ...COMMON, CENTRAL_SCENE: 3, BATTERY: 1, WAKE_UP: 2 },
    groups: 4,
    parameters: { 1: [1, 127], 10: [1, 3], 11: [2, 255], 12: [1, 1] },
    sceneMasks: [1],
    sceneBits: { pressed: 1, pressed_2: 2, pressed_3: 4, pressed_4: 8, pressed_5: 16, held: 32, released: 64 },
  },
} satisfies Record<string, Model>;

/** Other firmware under the same ids, which differs in its parameters. */
export const FIRMWARES = {
  plugBefore32: { ...MODELS.plug, parameters: { 1: [1, 1], 16: [1, 1] } },
  shutterBefore51: { ...MODELS.shutter, parameters: { ...MODELS.shutter.parameters, 20: [1, 2] } },
  lockSince022: { ...MODELS.lock, parameters: { 2: [4, 0], 3: [1, 0], 5: [1, 0], 6: [4, 0] } },
  motionBefore32: { ...MODELS.motion, parameters: { ...MODELS.motion.parameters, 1: [1, 10], 20: [1, 15] } },
} satisfies Record<string, Model>;
