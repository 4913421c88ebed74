import type { Attribute, CommandHandler, Model } from './model';
import type { ZigbeeNode } from './node';
import { TYPE } from './zcl';

const ON_OFF: Attribute = { cluster: 6, id: 0, type: TYPE.bool, value: 0 };

const switchTo = (value: number): CommandHandler => (node, _payload, endpoint) => node.set(endpoint === 2 ? 'onOff2' : 'onOff', value);
const SWITCH = { 6: { 0x00: switchTo(0), 0x01: switchTo(1) } };

const moveToLevelWithOnOff: CommandHandler = (node, payload) => {
  const [level, tenths] = [payload.readUInt8(0), payload.readUInt16LE(1)];
  if (level > 0) node.set('onOff', 1);
  node.glide('level', level, tenths === 0xffff ? 0 : Math.floor(tenths / 10));
};

/** A bulb that is off accepts a colour, and does nothing with it. */
function paint(node: ZigbeeNode, values: Record<string, number>): void {
  if (!node.get('onOff')) return;
  for (const [name, value] of Object.entries(values)) node.set(name, value);
}

const moveToColorTemperature: CommandHandler = (node, payload) => paint(node, { mireds: payload.readUInt16LE(0), colorMode: 2 });
const moveToHueAndSaturation: CommandHandler = (node, payload) => {
  paint(node, { hue: payload.readUInt8(0), saturation: payload.readUInt8(1), colorMode: 0 });
};

/** A bulb goes off at the end of a fade to 0, and comes on again at its faintest. */
function endFade(node: ZigbeeNode): void {
  if (node.get('level') !== 0) return;
  node.set('level', 1);
  node.set('onOff', 0);
}

const DIMMER = { ...SWITCH, 8: { 0x04: moveToLevelWithOnOff } };
const DIMMABLE = { onOff: ON_OFF, level: { cluster: 8, id: 0, type: TYPE.uint8, value: 254 } };

function whites(coolest: number, warmest: number): Record<string, Attribute> {
  return {
    mireds: { cluster: 768, id: 0x0007, type: TYPE.uint16, value: warmest },
    colorMode: { cluster: 768, id: 0x0008, type: TYPE.enum8, value: 2 },
    coolestMireds: { cluster: 768, id: 0x400b, type: TYPE.uint16, value: coolest },
    warmestMireds: { cluster: 768, id: 0x400c, type: TYPE.uint16, value: warmest },
  };
}

const plug: Model = {
  driverId: 'zigbee_plug',
  manufacturerName: 'innr',
  productId: 'SP 120',
  power: 'mains',
  endpoints: { 1: [0, 3, 4, 5, 6, 1794, 2820] },
  attributes: {
    onOff: ON_OFF,
    energy: { cluster: 1794, id: 0, type: TYPE.uint48, value: 0 },
    volts: { cluster: 2820, id: 0x0505, type: TYPE.uint16, value: 230 },
    milliamps: { cluster: 2820, id: 0x0508, type: TYPE.uint16, value: 0 },
    watts: { cluster: 2820, id: 0x050b, type: TYPE.int16, value: 0 },
  },
  commands: SWITCH,
};

const plugWithDivisor: Model = {
  ...plug,
  productId: 'SP 240',
  attributes: {
    ...plug.attributes,
    multiplier: { cluster: 1794, id: 0x0301, type: TYPE.uint24, value: 1 },
    divisor: { cluster: 1794, id: 0x0302, type: TYPE.uint24, value: 1000 },
  },
};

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
  commands: { ...DIMMER, 768: { 0x0a: moveToColorTemperature } },
};

const colorLight: Model = {
  driverId: 'zigbee_light_color',
  manufacturerName: 'Philips',
  productId: 'LCT015',
  power: 'mains',
  endpoints: { 11: [0, 3, 4, 5, 6, 8, 768] },
  attributes: {
    ...DIMMABLE,
    ...whites(153, 500),
    hue: { cluster: 768, id: 0, type: TYPE.uint8, value: 0 },
    saturation: { cluster: 768, id: 1, type: TYPE.uint8, value: 0 },
  },
  commands: { ...DIMMER, 768: { 0x06: moveToHueAndSaturation, 0x0a: moveToColorTemperature } },
  onChange: endFade,
};

const relay: Model = {
  driverId: 'zigbee_relay',
  manufacturerName: 'eWeLink',
  productId: 'ZB-SW02',
  power: 'mains',
  endpoints: { 1: [0, 3, 4, 5, 6], 2: [0, 3, 4, 5, 6] },
  attributes: { onOff: ON_OFF, onOff2: { ...ON_OFF, endpoint: 2 } },
  commands: SWITCH,
};

export const MAINS_MODELS = { plug, plugWithDivisor, dimmableLight, whiteLight, colorLight, relay };
