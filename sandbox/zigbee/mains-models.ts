import type { Attribute, CommandHandler, Model } from './model';
import { TYPE } from './zcl';

export const ON_OFF: Attribute = { cluster: 6, id: 0, type: TYPE.bool, value: 0 };

const switchTo = (value: number): CommandHandler => (node, _payload, endpoint) => node.set(endpoint === 2 ? 'onOff2' : 'onOff', value);
export const SWITCH = { 6: { 0x00: switchTo(0), 0x01: switchTo(1) } };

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

const relay: Model = {
  driverId: 'zigbee_relay',
  manufacturerName: 'eWeLink',
  productId: 'ZB-SW02',
  power: 'mains',
  endpoints: { 1: [0, 3, 4, 5, 6], 2: [0, 3, 4, 5, 6] },
  attributes: { onOff: { ...ON_OFF, reported: true }, onOff2: { ...ON_OFF, endpoint: 2, reported: true } },
  refuses: { reporting: 'NO_ANSWER' },
  commands: SWITCH,
};

export const MAINS_MODELS = { plug, plugWithDivisor, relay };
