export type CapabilityValue = boolean | number | string;
export type Attributes = Record<string, unknown>;

/** Attributes that describe a node, such as its scale or firmware. They are read once and stored. */
export interface Constants {
  cluster: string;
  attributes: string[];
}

/** How one attribute becomes one capability. Clusters and attributes go by their names in zigbee-clusters. */
export interface Reading<Raw = never> {
  capability: string;
  cluster: string;
  attribute: string;
  /** In seconds, and in the attribute's own unit. */
  reporting?: { minInterval: number; maxInterval: number; minChange?: number };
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

/** IKEA firmware before 2.4 counts whole percent. */
export const IKEA_BATTERY: Reading<number> = {
  ...BATTERY,
  constants: { cluster: 'basic', attributes: ['swBuildId'] },
  parse(raw, constants) {
    const [major = NaN, minor = NaN] = String(constants.swBuildId).split('.').map((part) => parseInt(part, 10));
    return major < 2 || (major === 2 && minor < 4) ? raw : BATTERY.parse(raw, constants);
  },
};
