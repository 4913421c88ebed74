import { Profile, ZwaveDevice } from '../../lib/zwave/zwave-device';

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
    this.registerCapabilityListener('onoff', (on: boolean) => this.link.setSwitch(on));
  }
}

export = PlugDevice;
