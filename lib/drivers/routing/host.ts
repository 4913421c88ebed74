import type Homey from 'homey';
import { type App, appOf as appOfHomey } from '../../homey/app';

/** The device that is routed, and the ways to Homey that pass routing by. */
export interface Host {
  readonly device: Homey.Device;
  isDeleted: boolean;
  showValue(capability: string, value: unknown): Promise<void>;
  showWarning(text: string | null): Promise<unknown>;
}

export function appOf({ device }: Host): App {
  return appOfHomey(device.homey);
}

/** For a write to Homey that nobody waits for. */
export function inBackground({ device }: Host, write: Promise<unknown>): void {
  write.catch((error) => device.error(error));
}
