import type { Values } from '../../devices/capabilities';
import { type Host, inBackground } from './host';

const STORE_KEY = 'routing_unconfirmed';

/**
 * The real values of the capabilities for which Homey shows a wish. They are kept in the device's store,
 * because a restart loses the command but not the wish.
 */
export class Unconfirmed {
  private saved = '{}';

  constructor(private readonly host: Host) {}

  save(values: Values): void {
    const { host } = this;
    const json = JSON.stringify(values);
    if (json === this.saved || host.isDeleted) return;
    this.saved = json;
    inBackground(host, json === '{}' ? host.device.unsetStoreValue(STORE_KEY) : host.device.setStoreValue(STORE_KEY, values));
  }

  /** What the previous run of the app left behind. */
  take(): Array<[capability: string, value: unknown]> {
    const { device } = this.host;
    const stored: unknown = device.getStoreValue(STORE_KEY);
    if (typeof stored !== 'object' || stored === null) return [];
    inBackground(this.host, device.unsetStoreValue(STORE_KEY));
    return Object.entries(stored).filter(([capability]) => device.hasCapability(capability));
  }
}
