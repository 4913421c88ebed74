import type { Report } from 'homey-zwavedriver';
import { fromLevel, toLevel } from './levels';

/** `null` is a state that the device itself does not know. */
export type Value = number | boolean | null;

/** Where a capability gets its value. */
export interface Reading {
  capability: string;
  commandClass: string;
  /** The endpoint that has it, if not the device's own node. */
  endpoint?: number;
  /** An endpoint, or `ROOT`, that may send the report instead. */
  alsoFrom?: number;
  /** For a value that the node only sends by itself, and is never asked for. */
  reportOnly?: boolean;
  /** Other capabilities that the device derives from this one. */
  alsoShows?: string[];
  /** Replaces the library's parser. `undefined` drops the report. */
  parse?: (report: Report, shown: Value) => Value | undefined;
}

export const ROOT = 0;

export const BATTERY: Reading = { capability: 'measure_battery', commandClass: 'BATTERY' };

export function meter(source: Pick<Reading, 'endpoint' | 'alsoFrom'> = {}): Reading[] {
  return ['measure_power', 'meter_power'].map((capability) => ({ capability, commandClass: 'METER', ...source }));
}

/** A multilevel switch as a value from 0 to 1. */
export function level(capability: string, options: Partial<Reading> = {}): Reading {
  const parse = (report: Report, shown: Value): number | undefined => {
    const current = (report['Current Value (Raw)'] ?? report['Value (Raw)'])?.[0];
    // 50% is sent as level 50, which would come back as 51%. A slider also stays put while the node is on its way to it.
    const heading = report['Duration (Raw)']?.[0] ? report['Target Value (Raw)']?.[0] : current;
    const value = fromLevel(current);
    return value !== undefined && typeof shown === 'number' && heading === toLevel(shown) ? shown : value;
  };
  return { capability, commandClass: 'SWITCH_MULTILEVEL', parse, ...options };
}

/** The event of a notification of this type. The type's label differs by version, so its number is used. */
export function eventOf(report: Report, type: number): number | undefined {
  return report['Notification Type (Raw)']?.[0] === type ? report.Event : undefined;
}

/** An alarm that these events raise. Event 0 ends the one that it names, or all of them. */
export function alarm(capability: string, type: number, events: number[]): Reading {
  const parse = (report: Report): boolean | undefined => {
    const event = eventOf(report, type);
    if (event === undefined) return undefined;
    if (event !== 0) return events.includes(event) || undefined;
    const ended = report['Event Parameter']?.[0];
    return ended === undefined || events.includes(ended) ? false : undefined;
  };
  return { capability, commandClass: 'NOTIFICATION', reportOnly: true, parse };
}
