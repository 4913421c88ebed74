import { ON_OFF, Reading, within } from '../../lib/drivers/zigbee/readings';
import { SwitchDevice } from '../../lib/drivers/zigbee/switch-device';
import type { Profile } from '../../lib/drivers/zigbee/zigbee-device';

const ENERGY: Reading<number> = {
  capability: 'meter_power',
  cluster: 'metering',
  attribute: 'currentSummationDelivered',
  reporting: { minInterval: 60, maxInterval: 3600, minChange: 1 },
  constants: { cluster: 'metering', attributes: ['multiplier', 'divisor'] },
  // The SP 120 has neither constant, and counts in hundredths of a kWh.
  parse: (count, { multiplier, divisor }) => (
    count === 0xffffffffffff ? undefined : (count * Number(multiplier || 1)) / Number(divisor || 100)
  ),
};

function electrical(capability: string, attribute: string, minChange: number, parse: Reading<number>['parse']): Reading<number> {
  const reporting = { minInterval: 5, maxInterval: 3600, minChange };
  return { capability, cluster: 'electricalMeasurement', attribute, reporting, parse };
}

class Plug extends SwitchDevice {
  protected readonly profile: Profile = {
    endpoint: 1,
    readings: [
      ON_OFF,
      electrical('measure_power', 'activePower', 1, (watts) => watts),
      electrical('measure_voltage', 'rmsVoltage', 5, (volts) => within(0, 0xfffe, volts)),
      electrical('measure_current', 'rmsCurrent', 50, (milliamps) => (milliamps === 0xffff ? undefined : milliamps / 1000)),
      ENERGY,
    ],
  };
}

export = Plug;
