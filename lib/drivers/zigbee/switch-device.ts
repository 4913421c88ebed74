import { ZigbeeDevice } from './zigbee-device';

/** A device that can be on or off. */
export abstract class SwitchDevice extends ZigbeeDevice {
  protected override listen(): void {
    this.registerCapabilityListener('onoff', (on: boolean) => this.send({ cluster: 'onOff', name: on ? 'setOn' : 'setOff' }));
  }
}
