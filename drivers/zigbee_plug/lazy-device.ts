import { Constants, ON_OFF, Reading } from '../../lib/drivers/zigbee/readings';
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

const SCALES: Constants = {
  cluster: 'electricalMeasurement',
  attributes: ['acPower', 'acVoltage', 'acCurrent'].flatMap((quantity) => [`${quantity}Multiplier`, `${quantity}Divisor`]),
  usual: {},
};

/** `usualDivisor` is for a plug that names no scale, or only the standard's default of 1. */
function electrical(capability: string, attribute: string, quantity: string, minChange: number, usualDivisor = 1): Reading {
  return {
    capability,
    cluster: SCALES.cluster,
    attribute,
    reporting: { minInterval: 5, maxInterval: 3600, minChange },
    constants: SCALES,
    parse(raw: number, scales) {
      const multiplier = Number(scales[`${quantity}Multiplier`] || 1);
      const divisor = Number(scales[`${quantity}Divisor`]);
      return raw === 0xffff ? undefined : (raw * multiplier) / (divisor > 1 ? divisor : usualDivisor);
    },
  };
}

class Plug extends SwitchDevice {
  protected readonly profile: Profile = {
    readings: [
      ON_OFF,
      electrical('measure_power', 'activePower', 'acPower', 1),
      electrical('measure_voltage', 'rmsVoltage', 'acVoltage', 5),
      electrical('measure_current', 'rmsCurrent', 'acCurrent', 50, 1000),
      ENERGY,
    ],
  };
}

export = Plug;
