import type { Device } from 'homey';
import { RadioDriver } from '../../lib/drivers/radio/radio-driver';

class RelayDriver extends RadioDriver {
  /** Here the library keeps the node that two gangs share, by the token in their data. */
  readonly _zclNodes = new Map<string, unknown>();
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
