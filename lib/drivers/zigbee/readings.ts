export type CapabilityValue = boolean | number | string;
export type Attributes = Record<string, unknown>;

/** Attributes that describe a node, such as its scale or firmware. They are read once and stored. */
export interface Constants {
  cluster: string;
  attributes: string[];
  /** What every listed model says, to go by until the node has been asked. */
  usual?: Attributes;
}

/** In seconds, and in the attribute's own unit. */
export interface Reporting {
  minInterval: number;
  maxInterval: number;
  minChange?: number;
}

/** How one attribute becomes one capability. Clusters and attributes go by their names in zigbee-clusters. */
export interface Reading<Raw = never> {
  capability: string;
  cluster: string;
  attribute: string;
  /** Without it the node is not asked for reports. What it does not report is polled. */
  reporting?: Reporting;
  /** For a value that some nodes tell in other attributes. Those are read along, and a report of one brings a read. */
  derived?: { from: string[]; attributes(told: Attributes, constants: Attributes): Attributes };
  /** What `parse` needs. Until these are known the reading is dropped, rather than shown on a guessed scale. */
  constants?: Constants;
  /** Gives undefined for a value that is not a measurement. An implausible one is dropped too. */
  parse(raw: Raw, constants: Attributes): CapabilityValue | undefined;
}

export function within(min: number, max: number, value: number): number | undefined {
  return value >= min && value <= max ? value : undefined;
}

export function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

/** False for a text that is no version. */
function isOlder(version: string, than: string): boolean {
  const parts = version.split('.').map((part) => parseInt(part, 10));
  const differences = than.split('.').map((part, index) => (parts[index] ?? 0) - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

export const ON_OFF: Reading<boolean | null> = {
  capability: 'onoff',
  cluster: 'onOff',
  attribute: 'onOff',
  reporting: { minInterval: 0, maxInterval: 1800 },
  parse: (on) => on ?? undefined,
};

export const TEMPERATURE: Reading<number> = {
  capability: 'measure_temperature',
  cluster: 'temperatureMeasurement',
  attribute: 'measuredValue',
  reporting: { minInterval: 30, maxInterval: 3600, minChange: 20 },
  parse: (hundredths) => hundredths / 100,
};

export const BATTERY: Reading<number> = {
  capability: 'measure_battery',
  cluster: 'powerConfiguration',
  attribute: 'batteryPercentageRemaining',
  reporting: { minInterval: 3600, maxInterval: 43200, minChange: 2 },
  parse: (halfPercent) => Math.round(halfPercent / 2),
};

/** IKEA's firmware counts whole percent before a version that depends on the model. */
export function ikeaBattery(halfPercentFrom = '2.4'): Reading<number> {
  return {
    ...BATTERY,
    constants: { cluster: 'basic', attributes: ['swBuildId'] },
    parse: (raw, constants) => (isOlder(String(constants.swBuildId), halfPercentFrom) ? raw : BATTERY.parse(raw, constants)),
  };
}
