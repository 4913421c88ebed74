/** The reports that a node sends, as bytes. They are built apart from the decoder, so that the two check each other. */

export const SENSORS = {
  temperature: { type: 1, scale: 0, precision: 1 },
  lux: { type: 3, scale: 1, precision: 0 },
  watts: { type: 4, scale: 0, precision: 1 },
};
export const METERS = { kwh: { scale: 0, precision: 2 }, watts: { scale: 2, precision: 1 } };
const KEY_ACTIONS = ['pressed', 'released', 'held', 'pressed_2', 'pressed_3', 'pressed_4', 'pressed_5'];

export function integer(value: number, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.writeIntBE(value, 0, size);
  return bytes;
}

function measurement(value: number, { scale, precision }: { scale: number; precision: number }): number[] {
  return [(precision << 5) | (scale << 3) | 4, ...integer(Math.round(value * 10 ** precision), 4)];
}

export function switchReport(version: number, level: number): Buffer {
  const value = level > 0 ? 0xff : 0;
  return Buffer.from([0x25, 3, value, ...version >= 2 ? [value, 0] : []]);
}

export function levelReport(version: number, level: number): Buffer {
  return Buffer.from([0x26, 3, level, ...version >= 4 ? [level, 0] : []]);
}

export function sensorReport(kind: keyof typeof SENSORS, value: number): Buffer {
  return Buffer.from([0x31, 5, SENSORS[kind].type, ...measurement(value, SENSORS[kind])]);
}

export function meterReport(kind: keyof typeof METERS, value: number): Buffer {
  return Buffer.from([0x32, 2, 0x21, ...measurement(value, METERS[kind]), 0, 0]);
}

export function sceneNotification(sequence: number, action: string, scene: number): Buffer {
  return Buffer.from([0x5b, 3, sequence % 256, KEY_ACTIONS.indexOf(action), scene]);
}

export function lockReport(mode: number): Buffer {
  return Buffer.from([0x62, 3, mode, 0, 0, 0xfe, 0xfe]);
}

export function notification(type: number, event: number, parameters: number[]): Buffer {
  return Buffer.from([0x71, 5, 0, 0, 0, 0xff, type, event, parameters.length, ...parameters]);
}

export function batteryReport(percent: number): Buffer {
  return Buffer.from([0x80, 3, percent]);
}
