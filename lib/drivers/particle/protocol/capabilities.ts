import { capabilityId, CLASSES, findCapability } from './catalog';
import { Value } from './dialects';
import { Scalar, toBoolean, toNumber } from './loose-json';

/** Homey's guidelines allow a device only one of each pair. The first tells more. */
const RIVALS = [['measure_battery', 'alarm_battery'], ['windowcoverings_set', 'windowcoverings_state']] as const;

/** Spellings from Homey's own guidelines and from the firmware library that are not its ids. */
const ALIASES = new Map([['window_coverings', 'windowcoverings'], ['curtains', 'curtain'], ['sunscreen', 'sunshade'], ['stop', 'idle']]);

export function deviceClass(declared: string): string {
  const word = declared.toLowerCase();
  return CLASSES.find((id) => id === word || id === ALIASES.get(word)) ?? 'other';
}

export function unknownCapabilities(declared: string[]): string[] {
  return declared.filter((name) => !findCapability(capabilityId(name)));
}

function knownIds(declared: string[]): string[] {
  return [...new Set(declared.map(capabilityId).filter(findCapability))];
}

/** Sub-capabilities are rivals only under the same name. */
function rivalOf(id: string): { rival: string; isLesser: boolean } | undefined {
  const [base = ''] = id.split('.');
  const pair = RIVALS.find((ids) => ids.some((candidate) => candidate === base));
  if (!pair) return undefined;
  const isLesser = base === pair[1];
  return { rival: id.replace(base, pair[isLesser ? 0 : 1]), isLesser };
}

/** What a device that has `present` gains from a board that declares `declared`. It never gains the rival of what it has. */
export function capabilitiesToAdd(declared: string[], present: string[] = []): string[] {
  const ids = knownIds(declared);
  return ids.filter((id) => {
    const { rival = '', isLesser = false } = rivalOf(id) ?? {};
    return !present.includes(id) && !present.includes(rival) && !(isLesser && ids.includes(rival));
  });
}

/** What the device cannot gain, because it keeps a rival that the board has dropped. */
export function blockedCapabilities(declared: string[], present: string[]): { name: string; rival: string }[] {
  const ids = knownIds(declared);
  return ids.flatMap((name) => {
    const { rival = '' } = rivalOf(name) ?? {};
    return present.includes(rival) && !ids.includes(rival) ? [{ name, rival }] : [];
  });
}

/** Without a title of its own, a sub-capability looks the same as its siblings. */
export function capabilityOptions(ids: string[]): Record<string, { title: { en: string } }> {
  return Object.fromEntries(ids.flatMap((id) => {
    const title = id.split('.')[1]?.replaceAll('_', ' ');
    return title ? [[id, { title: { en: title } }]] : [];
  }));
}

export function hasBattery(ids: string[]): boolean {
  return RIVALS[0].some((id) => ids.includes(id));
}

/** Whether the capability has a value that a board can be asked for. */
export function isReadable(id: string): boolean {
  const type = findCapability(id)?.type;
  return type !== undefined && type !== 'button';
}

function toChoice(values: string[], reported: Scalar): string | undefined {
  const word = String(reported).trim().toLowerCase();
  return values.find((value) => value === word || value === ALIASES.get(word)) ?? values[toNumber(reported) ?? -1];
}

/** A reported value in the capability's own type, or undefined if it is none of its values. */
export function toCapabilityValue(id: string, reported: Scalar): Value | undefined {
  const capability = findCapability(id);
  const number = toNumber(reported);
  switch (capability?.type) {
    case 'boolean':
    case 'button': return toBoolean(reported);
    case 'number': return number;
    case 'fraction': return number !== undefined && number >= 0 && number <= 1 ? number : undefined;
    case 'string': return reported === null ? undefined : String(reported);
    case 'enum': return toChoice(capability.values ?? [], reported);
    default: return undefined;
  }
}
