import type { HomeDevice } from '../devices/home-device';
import { PairedDevice } from '../devices/paired-device';
import { VirtualDevice } from '../devices/virtual-device';
import type { Zone, Zones } from '../devices/zones';
import { isRecord, Values } from '../values';
import type { Dialect } from './dialect';

/** What a real record also carries, which makes it about 4 KB. */
const SETTINGS_OF_A_BRAND = {
  password: 'correct-horse-battery',
  ...Object.fromEntries(Array.from({ length: 70 }, (_, i) => [`manufacturer_parameter_${i}`, `value ${i}`])),
};

function translated(text: unknown, { language }: Dialect): unknown {
  return (isRecord(text) ? text[language] ?? text.en : text) ?? null;
}

function capabilityJson(device: HomeDevice, id: string, dialect: Dialect): Values {
  const { type, title = id, getable = true, setable = true, units, min, max, step, decimals, values } = device.definitionOf(id);
  const updatedAt = device.updatedAt.get(id);
  return {
    id,
    type,
    title: translated(title, dialect),
    getable,
    setable,
    units: translated(units, dialect),
    ...{ min, max, step, decimals },
    values: values?.map((choice) => ({ id: choice.id, title: translated(choice.title ?? choice.id, dialect) })),
    options: device.capabilitiesOptions[id] ?? {},
    value: device.get(id),
    lastUpdated: updatedAt === undefined ? null : new Date(updatedAt).toISOString(),
  };
}

function originOf(device: HomeDevice, { appId }: Dialect): Values & { owner: string; driver: string } {
  if (device instanceof PairedDevice) {
    const radios = (['zigbee', 'zwave'] as const).filter((radio) => device.manifest[radio]);
    const { driverId, data, settings, flags } = device;
    return { owner: `homey:app:${appId}`, driver: driverId, data, settings, flags: [...radios, ...flags] };
  }
  const common = { data: { id: device.id }, flags: [] };
  const members = device instanceof VirtualDevice && device.members;
  return members
    ? { ...common, owner: 'homey:virtualdrivergroup', driver: 'driver', settings: { deviceIds: members.map(({ id }) => id) } }
    : { ...common, owner: 'homey:app:com.example.brand', driver: device.class, settings: SETTINGS_OF_A_BRAND };
}

/** A device as `GET /api/manager/devices/device` gives it. One that is not ready has no `capabilitiesObj`. */
export function deviceJson(device: HomeDevice, dialect: Dialect): Values {
  const { id, name, zone, capabilities, virtualClass, available, unavailableMessage, isReady } = device;
  const { owner, driver, ...origin } = originOf(device, dialect);
  return {
    id,
    name,
    ...dialect.version === 1 ? { driverUri: owner, driverId: driver } : { ownerUri: owner, driverId: `${owner}:${driver}` },
    ...origin,
    zone: zone.id,
    class: device.class,
    virtualClass,
    capabilities,
    capabilitiesObj: isReady ? Object.fromEntries(capabilities.map((key) => [key, capabilityJson(device, key, dialect)])) : null,
    available,
    unavailableMessage,
    ready: isReady,
    iconObj: { id, url: `/api/icon/${id}` },
    images: [],
    ui: { components: capabilities.map((key) => ({ id: 'sensor', capabilities: [key] })) },
    energyObj: { W: null, batteries: null, cumulative: null, generator: null },
  };
}

export function zoneJson({ id, name, parent }: Zone, zones: Zones): Values {
  return { id, name, parent: parent && zones.existing(parent).id, icon: 'home', active: false };
}
