import type { Device } from 'homey';
import { ZigBeeDriver } from 'homey-zigbeedriver';

class RelayDriver extends ZigBeeDriver {
  private readonly gangs = new Set<Device>();

  addGang(gang: Device): void {
    this.gangs.add(gang);
  }

  /** The library keeps a node for good, and would hand the dead one to a relay that is paired again. */
  removeGang(gang: Device): void {
    this.gangs.delete(gang);
    const { token } = gang.getData();
    if (![...this.gangs].some((other) => other.getData().token === token)) this._zclNodes.delete(token);
  }
}

export = RelayDriver;
