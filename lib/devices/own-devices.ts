import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type Homey from 'homey';
import type { Fields } from '../input/objects';
import type { OneByOne } from './one-by-one';

/** Passes the device's command queue by, and settles as the driver does. */
export type Sender = (value: unknown, options: Fields) => Promise<void>;

/** A device of this app, as its routing offers it to the cards. */
export interface OwnDevice {
  readonly device: Homey.Device;
  /** Shared with the commands from its command queue. */
  readonly oneByOne: OneByOne;
  /** Undefined until the driver listens to the capability. */
  senderOf(capability: string): Sender | undefined;
}

function hash(parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 12);
}

/** The SDK does not tell a device its id. Names repeat and change, and the hash keeps what is in its data private. */
export function identityOf(device: Homey.Device, ...parts: string[]): string {
  return hash([device.driver.id, device.getData(), ...parts]);
}

export class OwnDevices {
  private readonly byKey = new Map<string, OwnDevice>();

  constructor(private readonly homey: Homey.App['homey']) {}

  add(own: OwnDevice): void {
    this.byKey.set(identityOf(own.device), own);
  }

  remove(device: Homey.Device): void {
    this.byKey.delete(identityOf(device));
  }

  get(key: string | undefined): OwnDevice | undefined {
    return key === undefined ? undefined : this.byKey.get(key);
  }

  /** The key of the device that the Web API lists with this driver and data, if it is ours. It need not have started. */
  keyOf(driver: string, data: unknown): string | undefined {
    const prefix = `homey:app:${this.homey.manifest.id}:`;
    if (!driver.startsWith(prefix)) return undefined;
    const driverId = driver.slice(prefix.length);
    // A started one is found in whatever order the Web API gives its fields.
    for (const [key, { device }] of this.byKey) {
      if (device.driver.id === driverId && isDeepStrictEqual(data, device.getData())) return key;
    }
    return hash([driverId, data]);
  }
}
