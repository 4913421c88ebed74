/** Values by capability. */
export type Values = Record<string, unknown>;

/** What Homey can set but keeps no value for. */
const MOMENTARY = /^(button|(volume|channel|windowcoverings_tilt)_(up|down)|speaker_(next|prev|stop))(\.|$)/;
const DOOR = /^(locked|garagedoor_closed)(\.|$)/;

export function isMomentary(capability: string): boolean {
  return MOMENTARY.test(capability);
}

/** A door must not open late, so its commands never wait in a queue. */
export function isDoor(capability: string): boolean {
  return DOOR.test(capability);
}

/** A value as Flows compare it, without the noise of floating point. */
export function wordFor(value: unknown): string {
  return String(typeof value === 'number' ? Number(value.toPrecision(14)) : value);
}
