import { Profile, ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

class PlugDevice extends ZwaveDevice {
  protected readonly profile: Profile = {
    readings: [
      { capability: 'onoff', commandClass: 'SWITCH_BINARY' },
      { capability: 'measure_power', commandClass: 'SENSOR_MULTILEVEL' },
      { capability: 'measure_power', commandClass: 'METER', reportOnly: true },
      { capability: 'meter_power', commandClass: 'METER' },
    ],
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
