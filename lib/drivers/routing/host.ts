import type Homey from 'homey';
import type { Triggers } from '../../cards/triggers/triggers';
import type { QueueManager } from '../../queue/queue-manager';

interface App {
  queues: QueueManager;
  triggers: Triggers;
}

/** The device that is routed, and the ways to Homey that pass routing by. */
export interface Host {
  readonly device: Homey.Device;
  isDeleted: boolean;
  showValue(capability: string, value: unknown): Promise<void>;
  showWarning(text: string | null): Promise<unknown>;
}

export function appOf({ device }: Host): App {
  return device.homey.app as unknown as App;
}

/** For a write to Homey that nobody waits for. */
export function inBackground({ device }: Host, write: Promise<unknown>): void {
  write.catch((error) => device.error(error));
}
