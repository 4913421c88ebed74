import { ON_OFF, SWITCH } from './mains-models';
import type { Attribute, CommandHandler, Hardware, Model } from './model';
import { TYPE } from './zcl';

const COLORS = ['mireds', 'hue', 'saturation', 'x', 'y'];
const WAYS = { hueAndSaturation: 0x01, xy: 0x08, temperature: 0x10 };
/** What an IKEA bulb with a colour cluster takes when a command names no time. */
const IKEA_FADE_SECONDS = 0.5;

type Commands = Record<number, CommandHandler>;

function moveToLevelWithOnOff(ownSeconds: number): CommandHandler {
  return (node, payload) => {
    const [level, tenths] = [payload.readUInt8(0), payload.readUInt16LE(1)];
    if (level > 0) node.set('onOff', 1);
    node.glide('level', level, tenths === 0xffff ? ownSeconds : tenths / 10);
  };
}

/** A bulb that is off accepts a colour, and does nothing with it. */
function moveToColor(colorMode: number, valuesIn: (payload: Buffer) => Record<string, number>): CommandHandler {
  return (node, payload) => {
    if (!node.get('onOff')) return;
    const seconds = payload.readUInt16LE(payload.length - 2) / 10;
    for (const [name, value] of Object.entries(valuesIn(payload))) node.glide(name, value, seconds);
    node.set('colorMode', colorMode);
  };
}

const TO_HUE = { 0x06: moveToColor(0, (payload) => ({ hue: payload.readUInt8(0), saturation: payload.readUInt8(1) })) };
const TO_XY = { 0x07: moveToColor(1, (payload) => ({ x: payload.readUInt16LE(0), y: payload.readUInt16LE(2) })) };
const TO_WHITE = { 0x0a: moveToColor(2, (payload) => ({ mireds: payload.readUInt16LE(0) })) };

const stop: CommandHandler = (node) => ['level', ...COLORS].forEach((name) => node.halt(name));
const DIMMER = { ...SWITCH, 8: { 0x03: stop, 0x04: moveToLevelWithOnOff(0) } };

/** A colour ends a fade of the level. During a fade of the colour, the bulb acknowledges all and obeys only `stop`. */
function ikeaCommands(colors: Commands): Model['commands'] {
  const unlessFading = (commands: Commands, first?: (node: Hardware) => void): Commands => Object.fromEntries(
    Object.entries(commands).map(([id, handler]): [string, CommandHandler] => [id, (node, payload, endpoint) => {
      if (COLORS.some((name) => node.isGliding(name))) return undefined;
      first?.(node);
      return handler(node, payload, endpoint);
    }]),
  );
  return {
    6: unlessFading(SWITCH[6]),
    8: { 0x03: stop, ...unlessFading({ 0x04: moveToLevelWithOnOff(IKEA_FADE_SECONDS) }) },
    768: unlessFading(colors, (node) => node.halt('level')),
  };
}

/** A bulb goes off at the end of a fade to 0, and comes on again at level 1. */
function endFade(node: Hardware, changed: string): void {
  if (changed === 'onOff' && !node.get('onOff')) node.halt('level');
  if (node.get('level') !== 0) return;
  node.set('level', 1);
  node.set('onOff', 0);
}

const color = (id: number, type: number, value: number): Attribute => ({ cluster: 768, id, type, value });
const ways = (bits: number): Record<string, Attribute> => ({ ways: color(0x400a, TYPE.map16, bits) });

const DIMMABLE = { onOff: ON_OFF, level: { cluster: 8, id: 0, type: TYPE.uint8, value: 254 } };
const HUE = { hue: color(0, TYPE.uint8, 0), saturation: color(1, TYPE.uint8, 0) };
/** Red. */
const XY = { x: color(3, TYPE.uint16, 41943), y: color(4, TYPE.uint16, 21627) };

function whites(coolest: number, warmest: number): Record<string, Attribute> {
  return {
    mireds: color(0x0007, TYPE.uint16, warmest),
    colorMode: color(0x0008, TYPE.enum8, 2),
    coolestMireds: color(0x400b, TYPE.uint16, coolest),
    warmestMireds: color(0x400c, TYPE.uint16, warmest),
    ...ways(WAYS.temperature),
  };
}

const dimmableLight: Model = {
  driverId: 'zigbee_light_dimmable',
  manufacturerName: 'IKEA of Sweden',
  productId: 'TRADFRI bulb E27 WW 806lm',
  power: 'mains',
  endpoints: { 1: [0, 3, 4, 5, 6, 8] },
  attributes: DIMMABLE,
  commands: DIMMER,
  onChange: endFade,
};

const whiteLight: Model = {
  ...dimmableLight,
  driverId: 'zigbee_light_white',
  productId: 'TRADFRI bulb GU10 WS 400lm',
  endpoints: { 1: [0, 3, 4, 5, 6, 8, 768] },
  attributes: { ...DIMMABLE, ...whites(250, 454) },
  commands: ikeaCommands(TO_WHITE),
};

const xyColorLight: Model = {
  ...whiteLight,
  driverId: 'zigbee_light_color_ikea',
  productId: 'TRADFRI bulb E27 CWS opal 600lm',
  attributes: { ...DIMMABLE, ...XY, colorMode: color(0x0008, TYPE.enum8, 1), ...ways(WAYS.xy) },
  commands: ikeaCommands(TO_XY),
};

const hueDimmableLight: Model = {
  ...dimmableLight,
  driverId: 'zigbee_light_dimmable_hue',
  manufacturerName: 'Signify Netherlands B.V.',
  productId: 'LWA001',
  endpoints: { 11: [0, 3, 4, 5, 6, 8] },
};

const hueWhiteLight: Model = {
  ...hueDimmableLight,
  driverId: 'zigbee_light_white_hue',
  productId: 'LTA001',
  endpoints: { 11: [0, 3, 4, 5, 6, 8, 768] },
  attributes: { ...DIMMABLE, ...whites(153, 454) },
  commands: { ...DIMMER, 768: TO_WHITE },
};

const colorLight: Model = {
  ...hueWhiteLight,
  driverId: 'zigbee_light_color',
  productId: 'LCA001',
  attributes: {
    ...DIMMABLE,
    ...whites(153, 500),
    ...HUE,
    ...XY,
    colorMode: { ...color(0x0008, TYPE.enum8, 2), unreportable: true },
    ...ways(WAYS.hueAndSaturation | WAYS.xy | WAYS.temperature),
  },
  commands: { ...DIMMER, 768: { ...TO_HUE, ...TO_XY, ...TO_WHITE } },
};

const silentColorLight: Model = {
  ...colorLight,
  manufacturerName: 'Philips',
  productId: 'LCT015',
  refuses: { reporting: 'UNREPORTABLE_ATTRIBUTE' },
};

export const BULB_MODELS = {
  dimmableLight, whiteLight, xyColorLight, hueDimmableLight, hueWhiteLight, colorLight, silentColorLight,
};
