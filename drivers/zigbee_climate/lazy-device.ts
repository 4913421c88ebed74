import { Cluster } from 'zigbee-clusters';
import type { AttributeSetting } from '../../lib/drivers/zigbee/attribute-settings';
import { BATTERY, Reading, TEMPERATURE, within } from '../../lib/drivers/zigbee/readings';
import { Profile, ZigbeeDevice } from '../../lib/drivers/zigbee/zigbee-device';
import { SonoffCluster } from './sonoff-cluster';

Cluster.addCluster(SonoffCluster);

const UNITS = ['celsius', 'fahrenheit'];

const HUMIDITY: Reading<number> = {
  capability: 'measure_humidity',
  cluster: 'relativeHumidity',
  attribute: 'measuredValue',
  reporting: { minInterval: 30, maxInterval: 3600, minChange: 100 },
  parse: (hundredths) => hundredths / 100,
};

const DISPLAY_UNIT: AttributeSetting = {
  id: 'display_unit',
  cluster: SonoffCluster.NAME,
  attribute: 'displayUnit',
  encode: (unit) => UNITS.indexOf(String(unit)),
  decode: (index: number) => UNITS[index],
};

function offset(id: string, attribute: string): AttributeSetting {
  return {
    id,
    cluster: SonoffCluster.NAME,
    attribute,
    encode: (value) => Math.round(Number(value) * 100),
    decode: (hundredths: number) => within(-50, 50, hundredths / 100),
  };
}

class ClimateSensor extends ZigbeeDevice {
  protected readonly profile: Profile = {
    readings: [TEMPERATURE, HUMIDITY, BATTERY],
    settings: [DISPLAY_UNIT, offset('temperature_offset', 'temperatureOffset'), offset('humidity_offset', 'humidityOffset')],
  };

  override get energyMap(): Record<string, { batteries: string[] }> {
    return { 'SNZB-02WD': { batteries: ['CR2477'] }, 'SNZB-02DR2': { batteries: ['AAA', 'AAA'] } };
  }
}

export = ClimateSensor;
