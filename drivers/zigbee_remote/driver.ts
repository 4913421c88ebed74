import { listensToPress } from '../../lib/cards/triggers/press-triggers';
import { RadioDriver } from '../../lib/drivers/radio/radio-driver';

class RemoteDriver extends RadioDriver {
  override async onInit(): Promise<void> {
    for (const action of ['pressed', 'held', 'released']) {
      this.homey.flow.getDeviceTriggerCard(`zigbee_remote_${action}`).registerRunListener(listensToPress);
    }
  }
}

export = RemoteDriver;
