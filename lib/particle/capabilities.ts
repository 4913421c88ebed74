import { capabilityId, CLASSES, findCapability } from './catalog';
import { Value } from './dialects';
import { Scalar, toBoolean, toNumber } from './loose-json';

/** Homey's guidelines allow a device only one of each pair. The first tells more. */
const RIVALS = [['measure_battery', 'alarm_battery'], ['windowcoverings_set', 'windowcoverings_state']] as const;

/** Spellings from Homey's own guidelines that are not its ids. */
const ALIASES = new Map([['window_coverings', 'windowcoverings'], ['curtains', 'curtain'], ['stop', 'idle']]);

export function deviceClass(declared: string): string {
  const word = declared.toLowerCase();
  return CLASSES.find((id) => id === word || id === ALIASES.get(word)) ?? 'other';
}

export function unknownCapabilities(declared: string[]): string[] {
  return declared.filter((name) => !findCapability(capabilityId(name)));
}

/**
 * What a device that has `present` gains from a board that declares `declared`.
 * It never loses a capability, so it keeps the lesser of two rivals for as long as the board still declares that.
 */
export function capabilitiesToAdd(declared: string[], present: string[] = []): string[] {
  const ids = new Set(declared.map(capabilityId).filter(findCapability));
  for (const [better, lesser] of RIVALS) {
    if (ids.has(better) && ids.has(lesser)) ids.delete(present.includes(lesser) ? better : lesser);
  }
  return [...ids].filter((id) => !present.includes(id));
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
