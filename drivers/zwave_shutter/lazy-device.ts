import { toLevel } from '../../lib/drivers/zwave/levels';
import { level, meter } from '../../lib/drivers/zwave/readings';
import { Profile, ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

const LIFT = 1;
const SLATS = 2;

class ShutterDevice extends ZwaveDevice {
  protected readonly profile: Profile = {
    readings: [
      level('windowcoverings_set', { alsoFrom: LIFT }),
      level('windowcoverings_tilt_set', { endpoint: SLATS }),
      ...meter({ alsoFrom: LIFT }),
    ],
    buttons: ['s1', 's2'],
  };

  protected override listen(): void {
    this.registerCapabilityListener('windowcoverings_set', (value: number) => this.link.setLevel(toLevel(value)));
    this.registerCapabilityListener('windowcoverings_tilt_set', (value: number) => this.link.setLevel(toLevel(value), { endpoint: SLATS }));
  }
}

export = ShutterDevice;
