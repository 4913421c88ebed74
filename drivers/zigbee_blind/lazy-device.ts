import { ikeaBattery, Reading, within } from '../../lib/drivers/zigbee/readings';
import { Profile, ZigbeeDevice } from '../../lib/drivers/zigbee/zigbee-device';

// Zigbee counts how far a blind is closed, Homey how far it is open.
const POSITION: Reading<number> = {
  capability: 'windowcoverings_set',
  cluster: 'windowCovering',
  attribute: 'currentPositionLiftPercentage',
  reporting: { minInterval: 1, maxInterval: 43200, minChange: 1 },
  parse: (lift) => within(0, 1, (100 - lift) / 100),
};

class Blind extends ZigbeeDevice {
  protected get profile(): Profile {
    const battery = this.getSetting('zb_product_id')?.startsWith('TREDANSEN') ? ikeaBattery('24.4.13') : ikeaBattery();
    return { readings: [POSITION, battery], alwaysListens: true };
  }

  protected override listen(): void {
    this.registerCapabilityListener('windowcoverings_set', async (position: number) => {
      const percentageLiftValue = Math.round((1 - position) * 100);
      await this.send({ cluster: 'windowCovering', name: 'goToLiftPercentage', args: { percentageLiftValue } });
    });
  }
}

export = Blind;
