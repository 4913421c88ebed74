import type { Profile } from '../../lib/drivers/zwave/profile';
import { meter, ROOT } from '../../lib/drivers/zwave/readings';
import { ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

/** The root device is the first output and has both wall switches. Homey gives the second output its endpoint as a node. */
class SwitchDevice extends ZwaveDevice {
  private get endpoint(): number | undefined {
    return this.node.isMultiChannelNode ? undefined : 1;
  }

  protected get profile(): Profile {
    // Some firmware reports the first output from the root.
    const source = this.node.isMultiChannelNode ? {} : { endpoint: this.endpoint, alsoFrom: ROOT };
    return {
      readings: [{ capability: 'onoff', commandClass: 'SWITCH_BINARY', ...source }, ...meter(source)],
      buttons: this.node.isMultiChannelNode ? undefined : ['s1', 's2'],
    };
  }

  protected override listen(): void {
    this.registerCapabilityListener('onoff', (on: boolean) => this.link.setSwitch(on, this.endpoint));
  }
}

export = SwitchDevice;
