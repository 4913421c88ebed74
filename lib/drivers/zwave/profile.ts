import type { ParameterQuirks } from './node-parameters';
import type { Reading } from './readings';

/** What a driver says about its model. */
export interface Profile {
  /** The first is what the device is for: without its command class the device is unavailable. */
  readings: [Reading, ...Reading[]];
  /** How old a value may get before the node is asked for it. Default: an hour. */
  paceMs?: number;
  /** The names of central scene 1, 2 and so on. */
  buttons?: string[];
  /** The checkbox that makes the node report the release of a hold, if that is apart from the hold itself. */
  releaseSetting?: string;
  /** By setting id. */
  parameters?: Record<string, ParameterQuirks>;
  /** For a battery node that takes commands at any time. */
  alwaysListens?: boolean;
  /** The locale key that says why the first reading's command class can be missing. */
  whenIncomplete?: string;
}
