import { ZCLDataTypes } from 'zigbee-clusters';
import type { AttributeSetting } from '../../lib/drivers/zigbee/attribute-settings';
import { extendCluster } from '../../lib/drivers/zigbee/extend-cluster';
import { BATTERY, Reading, round, TEMPERATURE, within } from '../../lib/drivers/zigbee/readings';
import { Profile, ZigbeeDevice } from '../../lib/drivers/zigbee/zigbee-device';

const PHILIPS = 0x100b;

extendCluster('basic', { attributes: { hueLed: { id: 0x0033, type: ZCLDataTypes.bool, manufacturerId: PHILIPS } } });
// This takes the place of a standard attribute for contact-based sensors, which no driver here uses.
extendCluster('occupancySensing', { attributes: { hueSensitivity: { id: 0x0030, type: ZCLDataTypes.uint8, manufacturerId: PHILIPS } } });

const MOTION: Reading<{ occupied: boolean }> = {
  capability: 'alarm_motion',
  cluster: 'occupancySensing',
  attribute: 'occupancy',
  reporting: { minInterval: 0, maxInterval: 3600 },
  parse: ({ occupied }) => occupied,
};

const LUMINANCE: Reading<number> = {
  capability: 'measure_luminance',
  cluster: 'illuminanceMeasurement',
  attribute: 'measuredValue',
  // The scale is logarithmic: a change of 500 is about 12 percent.
  reporting: { minInterval: 10, maxInterval: 3600, minChange: 500 },
  parse(raw) {
    if (raw === 0xffff) return undefined;
    return raw === 0 ? 0 : round(10 ** ((raw - 1) / 10000), 1);
  },
};

const SETTINGS: AttributeSetting[] = [
  {
    id: 'motion_sensitivity',
    cluster: 'occupancySensing',
    attribute: 'hueSensitivity',
    encode: Number,
    decode: (level: number) => within(0, 4, level)?.toString(),
  },
  {
    id: 'motion_hold',
    cluster: 'occupancySensing',
    attribute: 'pirOccupiedToUnoccupiedDelay',
    encode: (seconds) => Math.round(Number(seconds)),
    decode: (seconds: number) => within(0, 0xfffe, seconds),
  },
  { id: 'motion_led', cluster: 'basic', attribute: 'hueLed', encode: Boolean, decode: Boolean },
];

class MotionSensor extends ZigbeeDevice {
  protected readonly profile: Profile = { readings: [MOTION, LUMINANCE, TEMPERATURE, BATTERY], settings: SETTINGS };

  override get energyMap(): Record<string, { batteries: string[] }> {
    return { SML002: { batteries: ['AA', 'AA'] }, SML004: { batteries: ['AA', 'AA'] } };
  }
}

export = MotionSensor;
