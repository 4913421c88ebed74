const TOP_LEVEL = 99;
/** In a command: the level that the device last had. In a report: fully on. */
export const LAST_LEVEL = 0xff;

const MOST_SECONDS = 127;
const MOST_MINUTES = 127;

/** The multilevel switch level for a value from 0 to 1. Only 0 itself is off. */
export function toLevel(value: number): number {
  return value > 0 ? Math.max(1, Math.round(Math.min(value, 1) * TOP_LEVEL)) : 0;
}

/** Two decimals tell all levels apart. Levels above 99, such as 0xFE for unknown, have no value. */
export function fromLevel(level: number | undefined): number | undefined {
  if (level === LAST_LEVEL) return 1;
  return level !== undefined && level <= TOP_LEVEL ? Math.round((level / TOP_LEVEL) * 100) / 100 : undefined;
}

/** Whole seconds up to 127, then whole minutes, where 128 is one minute. */
function toDuration(ms: number): number {
  const seconds = Math.max(0, Math.round(ms / 1000));
  return seconds <= MOST_SECONDS ? seconds : MOST_SECONDS + Math.min(Math.round(seconds / 60), MOST_MINUTES);
}

/** The arguments of `SWITCH_MULTILEVEL_SET`, which Homey wants in another form for each version. */
export function levelArguments(version: number, level: number, durationMs?: number): object {
  if (version < 2) return { Value: level };
  if (typeof durationMs !== 'number') return { Value: level, 'Dimming Duration': version < 4 ? 'Factory default' : 'Default' };
  const duration = toDuration(durationMs);
  return { Value: level, 'Dimming Duration': version < 4 ? duration : Buffer.from([duration]) };
}
