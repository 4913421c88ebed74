import type { Attribute, Model } from './model';
import { TYPE, uint16 } from './zcl';

const PHILIPS = 0x100b;
const BLIND_PERCENT_PER_SECOND = 10;

const BATTERY: Attribute = { cluster: 1, id: 0x0021, type: TYPE.uint8, value: 200 };
const TEMPERATURE: Attribute = { cluster: 1026, id: 0, type: TYPE.int16, value: 2100 };
const IKEA = { battery: BATTERY, firmware: { cluster: 0, id: 0x4000, type: TYPE.string, value: '24.4.5' } };

const remote: Model = {
  driverId: 'zigbee_remote',
  manufacturerName: 'IKEA of Sweden',
  productId: 'TRADFRI remote control',
  power: 'sleeper',
  endpoints: { 1: [0, 1, 3] },
  alsoBinds: [5, 6, 8],
  attributes: IKEA,
};

const blind: Model = {
  driverId: 'zigbee_blind',
  manufacturerName: 'IKEA of Sweden',
  productId: 'FYRTUR block-out roller blind',
  power: 'poller',
  endpoints: { 1: [0, 1, 3, 4, 5, 258] },
  attributes: { ...IKEA, lift: { cluster: 258, id: 0x0008, type: TYPE.uint8, value: 0 } },
  commands: {
    258: {
      0x05(node, payload) {
        const lift = payload.readUInt8(0);
        if (lift > 100) return 'INVALID_VALUE';
        return node.glide('lift', lift, Math.ceil(Math.abs(lift - Number(node.get('lift'))) / BLIND_PERCENT_PER_SECOND));
      },
    },
  },
};

const motion: Model = {
  driverId: 'zigbee_motion',
  manufacturerName: 'Philips',
  productId: 'SML001',
  power: 'sleeper',
  endpoints: { 2: [0, 1, 3, 1024, 1026, 1030] },
  attributes: {
    battery: BATTERY,
    temperature: TEMPERATURE,
    light: { cluster: 1024, id: 0, type: TYPE.uint16, value: 20001 },
    occupancy: { cluster: 1030, id: 0, type: TYPE.map8, value: 0 },
    holdTime: { cluster: 1030, id: 0x0010, type: TYPE.uint16, value: 0, writable: [0, 0xfffe] },
    sensitivity: { cluster: 1030, id: 0x0030, type: TYPE.uint8, value: 2, manufacturer: PHILIPS, writable: [0, 2] },
    led: { cluster: 0, id: 0x0033, type: TYPE.bool, value: 0, manufacturer: PHILIPS, writable: [0, 1] },
  },
};

const contact: Model = {
  driverId: 'zigbee_contact',
  manufacturerName: 'eWeLink',
  productId: 'DS01',
  power: 'sleeper',
  endpoints: { 1: [0, 1, 3, 1280] },
  attributes: {
    battery: BATTERY,
    enrolled: { cluster: 1280, id: 0, type: TYPE.enum8, value: 0 },
    zoneStatus: { cluster: 1280, id: 2, type: TYPE.map16, value: 0 },
  },
  commands: { 1280: { 0x00: (node, payload) => node.set('enrolled', Number(payload[0] === 0)) } },
  onChange(node, attribute) {
    if (attribute !== 'zoneStatus' || !node.get('enrolled')) return;
    const payload = Buffer.concat([uint16(Number(node.get(attribute))), Buffer.of(0, 1, 0, 0)]);
    node.tell(1280, { specific: true, toClient: true, noDefaultResponse: true, command: 0x00, payload });
  },
};

const leavingContact: Model = { ...contact, productId: 'SNZB-04', leavesAfterMs: 256 * 60_000 };

const climate: Model = {
  driverId: 'zigbee_climate',
  manufacturerName: 'SONOFF',
  productId: 'SNZB-02D',
  power: 'sleeper',
  endpoints: { 1: [0, 1, 3, 1026, 1029, 0xfc11] },
  attributes: {
    battery: BATTERY,
    temperature: TEMPERATURE,
    humidity: { cluster: 1029, id: 0, type: TYPE.uint16, value: 5000 },
    displayUnit: { cluster: 0xfc11, id: 0x0007, type: TYPE.uint16, value: 0, writable: [0, 1] },
    temperatureOffset: { cluster: 0xfc11, id: 0x2003, type: TYPE.int16, value: 0, writable: [-5000, 5000] },
    humidityOffset: { cluster: 0xfc11, id: 0x2004, type: TYPE.int16, value: 0, writable: [-5000, 5000] },
  },
};

export const BATTERY_MODELS = { remote, blind, motion, contact, leavingContact, climate };
