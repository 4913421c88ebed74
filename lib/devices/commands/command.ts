import { isRecord } from '../../homey/web-api/records';
import { type DeviceRef, readDeviceRef, type Value } from '../device';

/** One value for one device, as a card placed it. It is saved as it is. */
export interface Command {
  device: DeviceRef;
  capability: string;
  value: Value;
  isPress: boolean;
  /** Of a fade, in milliseconds. */
  duration: number | null;
  /** The name of the zone's target, if it is one of several. */
  zone: string | null;
  /** Numbers the cards, so that the newer of two wishes is known across queues and restarts. */
  order: number;
}

function isValue(value: unknown): value is Value {
  return ['boolean', 'number', 'string'].includes(typeof value);
}

/** Checks one that was saved. */
export function readCommand(saved: unknown): Command {
  const { device, capability, value, isPress, duration, zone, order } = isRecord(saved) ? saved : {} as Record<string, unknown>;
  if (typeof capability !== 'string' || !isValue(value) || typeof order !== 'number') throw new TypeError('Not a saved command');
  return {
    device: readDeviceRef(device),
    capability,
    value,
    isPress: isPress === true,
    duration: typeof duration === 'number' ? duration : null,
    zone: typeof zone === 'string' ? zone : null,
    order,
  };
}
