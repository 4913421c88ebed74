import { Util } from 'homey-zigbeedriver';
import { Attributes, Constants, Reading, round } from '../readings';
import { fromXy, needsXy, TOP, XY_WHITES } from './xy-color';

/** Some bulbs are dark at level 1. */
export const FAINTEST_LEVEL = 2;
const REPORTING = { minInterval: 1, maxInterval: 3600, minChange: 1 };

export type MiredRange = [coolest: number, warmest: number];

export const COLOR_ABILITIES: Constants = {
  cluster: 'colorControl',
  attributes: ['colorTempPhysicalMinMireds', 'colorTempPhysicalMaxMireds', 'colorCapabilities'],
};

export function toByte(fraction: number): number {
  return Math.round(fraction * TOP);
}

export function toLevel(dim: number): number {
  return Math.max(FAINTEST_LEVEL, toByte(dim));
}

/** The bulb's own range, or `usual` when it gives none that makes sense. */
export function miredRange(limits: Attributes | undefined, usual: MiredRange): MiredRange {
  if (needsXy('colorTemperature', limits)) return XY_WHITES;
  const coolest = Number(limits?.colorTempPhysicalMinMireds);
  const warmest = Number(limits?.colorTempPhysicalMaxMireds);
  return coolest > 0 && coolest < warmest && warmest <= 1000 ? [coolest, warmest] : usual;
}

export const DIM: Reading<number> = {
  capability: 'dim',
  cluster: 'levelControl',
  attribute: 'currentLevel',
  reporting: REPORTING,
  parse: (level) => Util.limitValue(round(level / TOP, 2), 0.01, 1),
};

export function lightTemperature(usual: MiredRange): Reading<number> {
  return {
    capability: 'light_temperature',
    cluster: 'colorControl',
    attribute: 'colorTemperatureMireds',
    reporting: REPORTING,
    constants: COLOR_ABILITIES,
    parse: (mireds, limits) => (
      mireds < 1 || mireds > 0xfeff ? undefined : round(Util.mapValueRange(...miredRange(limits, usual), 0, 1, mireds), 2)
    ),
  };
}

function colorByte(capability: string, attribute: string): Reading<number> {
  return {
    capability,
    cluster: 'colorControl',
    attribute,
    reporting: REPORTING,
    parse: (byte) => (byte > TOP ? undefined : round(byte / TOP, 2)),
  };
}

const LIGHT_MODE: Reading<string> = {
  capability: 'light_mode',
  cluster: 'colorControl',
  attribute: 'colorMode',
  reporting: REPORTING,
  parse: (mode) => (mode === 'colorTemperatureMireds' ? 'temperature' : 'color'),
};

/** Newer Hue bulbs report a new colour only as X and Y, and IKEA's oldest have nothing else. */
const XY: Reading['derived'] = { from: ['currentX', 'currentY'], attributes: fromXy };

export function colorReadings(usual: MiredRange): Reading[] {
  return [lightTemperature(usual), colorByte('light_hue', 'currentHue'), colorByte('light_saturation', 'currentSaturation'), LIGHT_MODE]
    .map((reading) => ({ ...reading, constants: COLOR_ABILITIES, derived: XY }));
}
