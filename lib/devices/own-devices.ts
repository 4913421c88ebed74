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

/** The SDK does not tell a device its id. Names repeat and change, and the hash keeps what is in its data private. */
export function identityOf(device: Homey.Device, ...parts: string[]): string {
  return createHash('sha256').update(JSON.stringify([device.driver.id, device.getData(), ...parts])).digest('hex').slice(0, 12);
}

export class OwnDevices {
  private readonly byKey = new Map<string, OwnDevice>();

  add(own: OwnDevice): void {
    this.byKey.set(identityOf(own.device), own);
  }

  remove(device: Homey.Device): void {
    this.byKey.delete(identityOf(device));
  }

  get(key: string | undefined): OwnDevice | undefined {
    return key === undefined ? undefined : this.byKey.get(key);
  }

  /** The key of the device that the Web API lists with this driver and data, if it is one of ours. */
  keyOf(driver: string, data: unknown): string | undefined {
    for (const [key, { device }] of this.byKey) {
      const isOfDriver = driver === `homey:app:${device.homey.manifest.id}:${device.driver.id}`;
      if (isOfDriver && isDeepStrictEqual(data, device.getData())) return key;
    }
    return undefined;
  }
}
