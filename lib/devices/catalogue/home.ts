import { fold } from '../../input/names';
import type { Device } from '../device';

export interface Zone {
  id: string;
  name: string;
  /** Empty for the top zone. */
  parent: string;
}

/** The device classes of each kind that a card can address by zone. */
const CLASSES = {
  lights: ['light'],
  sockets: ['socket'],
  window_coverings: ['windowcoverings', 'blinds', 'curtain', 'shutterblinds', 'sunshade'],
  thermostats: ['thermostat'],
  speakers: ['speaker'],
};

export type Kind = keyof typeof CLASSES;
export const KINDS = Object.keys(CLASSES) as Kind[];

/** Puts "Lamp 2" before "Lamp 10", without the megabytes that a collator loads. */
export function sortByName<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, key: fold(nameOf(item)).replace(/\d+/g, (digits) => digits.padStart(9, '0')) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ item }) => item);
}

/** The devices and zones of the Homey at one moment, each in the order of their names. */
export class Home {
  readonly devices: readonly Device[];
  readonly zones: readonly Zone[];
  private readonly zonesById: Map<string, Zone>;
  /** Those of its sub-zones too. */
  private readonly devicesIn: Map<Zone, Device[]>;

  constructor(devices: Device[], zones: Zone[]) {
    this.devices = sortByName(devices, ({ ref }) => ref.name);
    this.zones = sortByName(zones, ({ name }) => name);
    this.zonesById = new Map(zones.map((zone) => [zone.id, zone]));
    this.devicesIn = new Map(zones.map((zone) => [zone, []]));
    for (const device of this.devices) {
      for (const zone of this.pathOf(device.zone)) this.devicesIn.get(zone)?.push(device);
    }
  }

  device(id: string): Device | undefined {
    return this.devices.find(({ ref }) => ref.id === id);
  }

  zone(id: string): Zone | undefined {
    return this.zonesById.get(id);
  }

  /** The zone and those that it lies in, from the inside out. */
  pathOf(id: string): Zone[] {
    const path: Zone[] = [];
    for (let zone = this.zone(id); zone && !path.includes(zone); zone = this.zone(zone.parent)) path.push(zone);
    return path;
  }

  /** The devices of this kind in the zone and its sub-zones. */
  allOf(kind: Kind, zone: Zone): Device[] {
    return (this.devicesIn.get(zone) ?? []).filter((device) => CLASSES[kind].includes(device.class) && !device.isDoor);
  }
}

/** Leaves out each group that would reach one of the other devices a second time. */
export function withoutGroups(devices: readonly Device[]): Device[] {
  return devices.filter(({ members }) => !members.some((id) => devices.some(({ ref }) => ref.id === id)));
}
