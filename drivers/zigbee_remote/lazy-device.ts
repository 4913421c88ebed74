import { IKEA_BATTERY } from '../../lib/drivers/zigbee/readings';
import { Profile, ZigbeeDevice } from '../../lib/drivers/zigbee/zigbee-device';
import { bindButtons } from './buttons';

class Remote extends ZigbeeDevice {
  protected readonly profile: Profile = { endpoint: 1, readings: [IKEA_BATTERY] };

  protected override listen(): void {
    bindButtons(this.link.endpoint, (button, action) => {
      this.routeButton(button, action, { id: `zigbee_remote_${action}`, tags: { button } });
    });
  }
}

export = Remote;
