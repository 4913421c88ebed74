import Homey from 'homey';
import { listensToPress } from '../../lib/cards/triggers/press-triggers';

class RemoteDriver extends Homey.Driver {
  override async onInit(): Promise<void> {
    for (const action of ['pressed', 'held', 'released']) {
      this.homey.flow.getDeviceTriggerCard(`zigbee_remote_${action}`).registerRunListener(listensToPress);
    }
  }
}

export = RemoteDriver;
