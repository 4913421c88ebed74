import { isRecord } from '../../homey/web-api/records';
import { closestName } from '../../input/closest-name';
import { quote } from '../../input/errors';
import { fold } from '../../input/names';
import { pickedName } from '../../input/picked';
import { readTrimmed } from '../../input/text';
import type { Catalogue } from './catalogue';
import { type Capability, capabilityOf, type Device, type DeviceRef, textOf } from '../device';
import { type Home, type Kind, KINDS, type Zone } from './home';
import { refusal, type Translator } from '../words';

/** One device, or all of one kind in a zone. */
export interface Target {
  name: string;
  devices: Device[];
  /** Absent for one device. */
  zone?: { id: string; kind: Kind };
}

function deviceTarget(device: Device): Target {
  return { name: device.ref.name, devices: [device] };
}

function zoneTarget(homey: Translator, home: Home, zone: Zone, kind: Kind): Target {
  const parent = home.zone(zone.parent);
  const hasNamesake = home.zones.some((other) => other !== zone && other.name === zone.name);
  const name = homey.__(`devices.kinds.${kind}`, { zone: parent && hasNamesake ? `${zone.name} (${parent.name})` : zone.name });
  return { name, devices: home.allOf(kind, zone), zone: { id: zone.id, kind } };
}

/** Also those that have no members. */
export function zoneTargets(homey: Translator, home: Home): Target[] {
  return home.zones.flatMap((zone) => KINDS.map((kind) => zoneTarget(homey, home, zone, kind)));
}

export function capabilitiesOf({ devices }: Target): Capability[] {
  const all = devices.flatMap(({ capabilities }) => capabilities);
  return all.filter((capability) => all.find(({ id }) => id === capability.id) === capability);
}

function findByName(homey: Translator, home: Home, name: string, withZones: boolean): Target {
  const all = [...home.devices.map(deviceTarget), ...withZones ? zoneTargets(homey, home) : []];
  const named = all.filter((target) => fold(target.name) === fold(name) || (!target.zone && target.devices[0]?.ref.id === name));
  const [found = named[0], namesake] = named.filter(({ devices }) => devices.length > 0);
  if (namesake) {
    const choices = named.flatMap(({ zone, devices }) => (zone ? [] : devices))
      .map(({ ref, zone }) => `${ref.id} (${home.zone(zone)?.name})`);
    throw refusal(homey, 'ambiguous', { name: quote(name), choices: choices.join(', ') });
  }
  if (found) return found;

  const usable = all.filter(({ devices }) => devices.some(({ isDoor }) => !isDoor));
  const inZone = usable.find(({ zone }) => zone && fold(home.zone(zone.id)?.name ?? '') === fold(name));
  const closest = inZone ?? closestName(fold(quote(name)), usable.map((target) => target.name));
  const isLikely = closest && ('devices' in closest || closest.alike);
  throw refusal(homey, isLikely ? 'misspelt' : 'unknown', { name: quote(name), closest: closest?.name ?? '' });
}

/** Turns what a picker saved, or a plain name, into the devices as they are now. */
export class Targets {
  constructor(private readonly homey: Translator, private readonly catalogue: Catalogue) {}

  /** With `home` it asks Homey nothing. */
  async find(picked: unknown, field: string, home?: Home): Promise<Target> {
    const target = await this.lookUp(picked, field, home);
    const { name, devices } = target;
    if (devices.length === 0) throw refusal(this.homey, 'no_members', { name });
    if (devices.some(({ isDoor }) => isDoor)) throw refusal(this.homey, 'door', { name });
    return target;
  }

  async findSwitchable(picked: unknown, field: string): Promise<DeviceRef> {
    const { name, zone, devices: [device] } = await this.find(picked, field);
    if (zone || !device || !capabilityOf(device, 'onoff')) throw refusal(this.homey, 'not_switchable', { name });
    return device.ref;
  }

  private async lookUp(picked: unknown, field: string, known?: Home): Promise<Target> {
    const { homey, catalogue } = this;
    const saved = isRecord(picked) ? picked : {};
    const kind = KINDS.find((one) => one === saved.kind);
    const id = textOf(kind ? saved.zone : saved.id);
    if (id === '') {
      const name = readTrimmed(pickedName(picked), field);
      return findByName(homey, known ?? await catalogue.read(), name, field === 'target');
    }

    const tags = { name: quote(saved.name ?? id) };
    if (kind) {
      const home = known ?? await catalogue.read();
      const zone = home.zone(id);
      if (!zone) throw refusal(homey, 'zone_gone', tags);
      return zoneTarget(homey, home, zone, kind);
    }
    const device = known ? known.device(id) : await catalogue.readDevice(id);
    if (!device) throw refusal(homey, 'gone', tags);
    return deviceTarget(device);
  }
}
