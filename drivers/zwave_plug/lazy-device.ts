import type { Profile } from '../../lib/drivers/zwave/profile';
import { ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

class PlugDevice extends ZwaveDevice {
  protected readonly profile: Profile = {
    readings: [
      { capability: 'onoff', commandClass: 'SWITCH_BINARY' },
      { capability: 'measure_power', commandClass: 'SENSOR_MULTILEVEL' },
      { capability: 'measure_power', commandClass: 'METER', reportOnly: true },
      { capability: 'meter_power', commandClass: 'METER' },
    ],
    // Before firmware 3.2, which added parameter 2, parameter 1 was 0 for always on.
    parameters: { always_on: { needs: 2 } },
  };

  protected override listen(): void {
    this.registerCapabilityListener('onoff', async (on: boolean) => {
      // The plug would acknowledge the command and stay on.
      if (!on && this.getSetting('always_on')) throw new Error(this.homey.__('zwave.always_on'));
      await this.link.setSwitch(on);
    });
  }
}

export = PlugDevice;
