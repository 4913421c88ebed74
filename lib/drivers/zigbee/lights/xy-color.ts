import { Util } from 'homey-zigbeedriver';
import type { Attributes } from '../readings';

/** Level, hue and saturation all end here. */
export const TOP = 254;
export const XY_WHITES: [coolest: number, warmest: number] = [153, 500];
const XY_SCALE = 65536;
/** A point this near to the line of whites is a white. */
const WHITE_DISTANCE = 0.001 * XY_SCALE;

/** A point in the CIE 1931 diagram, as a command carries it. */
interface Xy {
  colorX: number;
  colorY: number;
}

function scaled(x: number, y: number): Xy {
  return { colorX: Math.round(x * XY_SCALE), colorY: Math.round(y * XY_SCALE) };
}

export function xyOfColor(hue: number, saturation: number): Xy {
  const { x, y } = Util.convertHSVToCIE({ hue, saturation, value: 1 });
  return scaled(x, y);
}

/** Krystek's approximation of a black body's colour, which gives u and v of the 1960 diagram. */
export function xyOfWhite(mireds: number): Xy {
  const kelvin = 1e6 / mireds;
  const u = (0.860117757 + 1.54118254e-4 * kelvin + 1.28641212e-7 * kelvin ** 2)
    / (1 + 8.42420235e-4 * kelvin + 7.08145163e-7 * kelvin ** 2);
  const v = (0.317398726 + 4.22806245e-5 * kelvin + 4.20481691e-8 * kelvin ** 2)
    / (1 - 2.89741816e-5 * kelvin + 1.61456053e-7 * kelvin ** 2);
  const divisor = 2 * u - 8 * v + 4;
  return scaled((3 * u) / divisor, (2 * v) / divisor);
}

/** The reverse of `xyOfColor`, which needs the luminance at which the strongest channel is just full. */
function colorAt(x: number, y: number): { hue: number; saturation: number } {
  const faint = 5;
  const { value } = Util.convertCIEToHSV({ x, y, Y: faint });
  const withoutGamma = ((value + 0.055) / 1.055) ** 2.4;
  return Util.convertCIEToHSV({ x, y, Y: faint / withoutGamma });
}

function whiteAt(x: number, y: number): number | undefined {
  let nearest: { mireds?: number; distance: number } = { distance: WHITE_DISTANCE };
  for (let mireds = XY_WHITES[0]; mireds <= XY_WHITES[1]; mireds += 1) {
    const { colorX, colorY } = xyOfWhite(mireds);
    const distance = Math.hypot(colorX - x, colorY - y);
    if (distance < nearest.distance) nearest = { mireds, distance };
  }
  return nearest.mireds;
}

/** Whether a bulb has to be given X and Y in place of this, as IKEA's first colour bulbs do. */
export function needsXy(way: 'hueAndSaturation' | 'colorTemperature', { colorCapabilities: ways }: Attributes = {}): boolean {
  return Array.isArray(ways) && ways.includes('xy') && !ways.includes(way);
}

/** What such a bulb would have told, if it had the attributes that others have. */
export function fromXy(told: Attributes, abilities: Attributes): Attributes {
  if (!needsXy('hueAndSaturation', abilities)) return told;
  const ownWhite = needsXy('colorTemperature', abilities)
    ? undefined
    : { colorMode: told.colorMode, colorTemperatureMireds: told.colorTemperatureMireds };
  const { currentX: x, currentY: y } = told;
  if (typeof x !== 'number' || typeof y !== 'number' || y === 0 || x + y > XY_SCALE + 1) return ownWhite ?? {};

  const colorTemperatureMireds = ownWhite ? undefined : whiteAt(x, y);
  if (colorTemperatureMireds) return { colorMode: 'colorTemperatureMireds', colorTemperatureMireds };
  const { hue, saturation } = colorAt(x / XY_SCALE, y / XY_SCALE);
  return { colorMode: 'currentXAndCurrentY', currentHue: hue * TOP, currentSaturation: saturation * TOP, ...ownWhite };
}
