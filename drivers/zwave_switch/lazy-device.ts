import { meter } from '../../lib/drivers/zwave/readings';
import { Profile, ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

/** The root device is the first output and has both wall switches. Homey gives the second output its endpoint as a node. */
class SwitchDevice extends ZwaveDevice {
  private get endpoint(): number | undefined {
    return this.node.isMultiChannelNode ? undefined : 1;
  }

  protected get profile(): Profile {
    const { endpoint } = this;
    return {
      readings: [{ capability: 'onoff', commandClass: 'SWITCH_BINARY', endpoint }, ...meter({ endpoint })],
      buttons: this.node.isMultiChannelNode ? undefined : ['s1', 's2'],
    };
  }

  protected override listen(): void {
    this.registerCapabilityListener('onoff', (on: boolean) => this.link.setSwitch(on, this.endpoint));
  }
}

export = SwitchDevice;
