import Homey from 'homey';

class RemoteDriver extends Homey.Driver {
  override async onInit(): Promise<void> {
    for (const action of ['pressed', 'held', 'released']) {
      this.homey.flow.getDeviceTriggerCard(`zigbee_remote_${action}`)
        .registerRunListener(({ button }, state) => button === 'any' || button === state.button);
    }
  }
}

export = RemoteDriver;
