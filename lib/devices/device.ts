import type { Fields } from '../input/objects';
import { isRecord } from '../homey/web-api/records';
import { isDoor, isMomentary } from './capabilities';

export type Value = boolean | number | string;

/** All that is needed to write to a device, also after a restart. */
export interface DeviceRef {
  id: string;
  name: string;
  /** Only for a device of this app: its key in `OwnDevices`. */
  own?: string;
}

export interface Capability {
  id: string;
  title: string;
  type: 'press' | 'boolean' | 'number' | 'enum' | 'string';
  /** What Homey shows, which need not be true. */
  shown: unknown;
  units: string;
  min: number;
  max: number;
  step: number | null;
  choices: Array<{ id: string; title: string }>;
}

/** The few fields that are kept of Homey's record. */
export interface Device {
  ref: DeviceRef;
  zone: string;
  /** The class that the user chose for it, or else its driver's. */
  class: string;
  isDoor: boolean;
  /** The ids of its members, if it is one of Homey's groups. */
  members: string[];
  /** Those that a queue may set. */
  capabilities: Capability[];
  /** Until its app has started, Homey gives only the ids of its capabilities. */
  undescribed: string[];
}

const DOOR_CLASSES = ['lock', 'garagedoor'];
const GROUP_DRIVER = 'homey:virtualdrivergroup:';
const ONOFF = { type: 'boolean', setable: true };
const TYPES = ['boolean', 'number', 'enum', 'string'] as const;

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function numberOr<Fallback>(value: unknown, fallback: Fallback): number | Fallback {
  return typeof value === 'number' ? value : fallback;
}

/** The models of 2016 to 2019 give the driver's owner in a field of its own. */
export function driverOf({ driverUri, driverId }: Fields): string {
  return driverUri ? `${driverUri}:${driverId}` : textOf(driverId);
}

function toCapability(id: string, record: unknown): Capability[] {
  if (!isRecord(record) || record.setable !== true || isDoor(id)) return [];
  const type = TYPES.find((known) => known === record.type);
  if (!type) return [];
  return [{
    id,
    title: textOf(record.title) || id,
    type: isMomentary(id) || (type === 'boolean' && record.getable === false && id !== 'onoff') ? 'press' : type,
    shown: record.value,
    units: textOf(record.units),
    min: numberOr(record.min, -Infinity),
    max: numberOr(record.max, Infinity),
    step: numberOr(record.step, null),
    choices: listOf(record.values).filter(isRecord)
      .map((choice) => ({ id: textOf(choice.id), title: textOf(choice.title) || textOf(choice.id) })),
  }];
}

export function toDevice(record: Fields, own: string | undefined): Device {
  const { settings, capabilitiesObj } = record;
  const undescribed = isRecord(capabilitiesObj) ? [] : listOf(record.capabilities).map(textOf);
  const described = isRecord(capabilitiesObj) ? capabilitiesObj : { ...undescribed.includes('onoff') && { onoff: ONOFF } };
  const classes = [textOf(record.virtualClass), textOf(record.class)];
  return {
    ref: { id: textOf(record.id), name: textOf(record.name), ...own && { own } },
    zone: textOf(record.zone),
    class: classes.find(Boolean) ?? '',
    isDoor: classes.some((name) => DOOR_CLASSES.includes(name)),
    members: driverOf(record).startsWith(GROUP_DRIVER) && isRecord(settings) ? listOf(settings.deviceIds).map(textOf) : [],
    capabilities: Object.entries(described).flatMap(([id, fields]) => toCapability(id, fields)),
    undescribed,
  };
}

export function capabilityOf({ capabilities }: Device, id: string): Capability | undefined {
  return capabilities.find((capability) => capability.id === id);
}

/** Checks one that was saved. */
export function readDeviceRef(saved: unknown): DeviceRef {
  if (!isRecord(saved) || typeof saved.id !== 'string' || typeof saved.name !== 'string') throw new TypeError('Not a saved device');
  return { id: saved.id, name: saved.name, ...typeof saved.own === 'string' && { own: saved.own } };
}
