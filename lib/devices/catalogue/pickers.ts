import { fold } from '../../input/names';
import { isBlank } from '../../input/text';
import type { Catalogue } from './catalogue';
import { capabilityOf, type Device } from '../device';
import { type Home, type Kind, withoutGroups } from './home';
import { capabilitiesOf, type Targets, zoneTargets } from './targets';
import { type Translator, whatFits } from '../words';

/** Homey saves the whole of it in the Flow. A device or a capability has an `id`; a zone has `zone` and `kind`. */
export interface Choice {
  name: string;
  description: string;
  id?: string;
  zone?: string;
  kind?: Kind;
}

interface Candidate {
  choice: Choice;
  /** What else it is found by. */
  keywords: string;
}

const NAMED_MEMBERS = 6;

/** Nobody types the accent in a search. */
function searchable(text: string): string {
  return fold(text).normalize('NFD').replace(/\p{M}/gu, '');
}

/** Those with every typed word: first the very name, then those with the words in their name, then the rest. */
function search(candidates: Candidate[], query: string): Choice[] {
  const typed = searchable(query.trim());
  const hasWords = (text: string): boolean => typed.split(' ').every((word) => text.includes(word));
  const ranks: Choice[][] = [[], [], []];
  for (const { choice, keywords } of candidates) {
    const name = searchable(choice.name);
    const isIt = name === typed || choice.id === query;
    ranks[[isIt, hasWords(name), hasWords(`${name} ${searchable(keywords)}`)].indexOf(true)]?.push(choice);
  }
  return ranks.flat();
}

function takes(device: Device, capability: string | undefined): boolean {
  return !device.isDoor && (capability ? capabilityOf(device, capability) !== undefined : device.capabilities.length > 0);
}

function deviceCandidates(home: Home, capability: string | undefined): Candidate[] {
  return home.devices.filter((device) => takes(device, capability)).map(({ ref: { id, name }, zone }) => {
    const path = home.pathOf(zone).map((one) => one.name);
    return { choice: { id, name, description: path[0] ?? '' }, keywords: path.join(' ') };
  });
}

export class Pickers {
  constructor(private readonly homey: Translator, private readonly catalogue: Catalogue, private readonly targets: Targets) {}

  async device(query: string): Promise<Choice[]> {
    return search(deviceCandidates(await this.catalogue.readRecent(), 'onoff'), query);
  }

  /** With `capability`, only what has that one. */
  async target(query: string, capability?: string): Promise<Choice[]> {
    const home = await this.catalogue.readRecent();
    const zones = zoneTargets(this.homey, home).flatMap(({ name, zone, devices }): Candidate[] => {
      const members = withoutGroups(devices.filter((device) => takes(device, capability)));
      if (!zone || members.length === 0) return [];
      const keywords = this.homey.__(`devices.keywords.${zone.kind}`);
      return [{ choice: { name, description: this.list(members), zone: zone.id, kind: zone.kind }, keywords }];
    });
    return search([...zones, ...deviceCandidates(home, capability)], query);
  }

  async capability(query: string, picked: unknown): Promise<Choice[]> {
    if (isBlank(picked)) return [];
    const target = await this.targets.find(picked, 'target', await this.catalogue.readRecent());
    const { devices } = target;
    return search(capabilitiesOf(target).map((capability) => {
      const { id, title } = capability;
      const fits = whatFits(this.homey, capability);
      const tags = { fits, count: devices.filter((device) => takes(device, id)).length, total: devices.length };
      const description = tags.count < tags.total ? this.homey.__('devices.for_some', tags) : fits;
      return { choice: { id, name: title, description }, keywords: id };
    }), query);
  }

  private list(members: Device[]): string {
    const names = members.slice(0, NAMED_MEMBERS).map(({ ref }) => ref.name).join(', ');
    return members.length > NAMED_MEMBERS ? this.homey.__('devices.and_more', { names, count: members.length - NAMED_MEMBERS }) : names;
  }
}
