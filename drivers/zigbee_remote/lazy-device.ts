import { BoundCluster } from 'zigbee-clusters';
import { ikeaBattery } from '../../lib/drivers/zigbee/readings';
import { Profile, ZigbeeDevice } from '../../lib/drivers/zigbee/zigbee-device';
import { bindButtons } from './buttons';

/** Holding the centre makes the remote ask for its gateway's version. Under an old one, a held arrow is only a click. */
const GATEWAY = { appVersion: 99 };

class Remote extends ZigbeeDevice {
  protected readonly profile: Profile = { readings: [ikeaBattery()] };

  protected override listen(): void {
    this.link.endpoint.bind('basic', Object.assign(new BoundCluster(), GATEWAY));
    bindButtons(this.link.endpoint, (button, action) => {
      this.routeButton(button, action, { id: `zigbee_remote_${action}`, tags: { button } });
    });
  }
}

export = Remote;
