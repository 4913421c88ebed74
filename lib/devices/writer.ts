import type { App } from '../homey/app';
import { explain } from '../homey/translate';
import type { WriteOptions as RequestOptions } from '../homey/web-api/client';
import { WebApiError } from '../homey/web-api/errors';
import { within } from '../homey/within';
import type { DeviceRef, Value } from './device';
import { OneByOne } from './one-by-one';
import type { OwnDevices } from './own-devices';
import { StoredForLater } from './stored-for-later';

export interface WriteOptions extends RequestOptions {
  /** Of a fade, in milliseconds. */
  duration?: number | null;
}

interface Write {
  readonly capability: string;
  isOvertaken: boolean;
}

/** Our radios give up sooner. This only keeps a library that never answers from blocking the device. */
const OWN_ANSWER_MS = 30_000;

/** Sets one capability of any device: ours through its driver, and the others through the Web API. */
export class Writer {
  /** By id, for the devices that have a write which has not ended. */
  private readonly busy = new Map<string, { writes: Set<Write>; oneByOne: OneByOne }>();

  constructor(private readonly app: Pick<App, 'homey' | 'queues' | 'webApi'>, private readonly ownDevices: OwnDevices) {}

  /** Writes to one device go one by one. A `first` one waits for none, and withdraws those that would undo it. */
  async write(device: DeviceRef, capability: string, value: Value, { first, duration, isWanted }: WriteOptions): Promise<void> {
    const own = this.ownDevices.get(device.own);
    const busy = this.busy.get(device.id) ?? { writes: new Set<Write>(), oneByOne: own?.oneByOne ?? new OneByOne() };
    for (const earlier of busy.writes) earlier.isOvertaken ||= first === true && earlier.capability === capability;
    const write = { capability, isOvertaken: false };
    busy.writes.add(write);
    this.busy.set(device.id, busy);

    const opts = duration === undefined || duration === null ? undefined : { duration };
    // Of two switch-offs, neither undoes the other.
    const isStillWanted = (): boolean => (first || !write.isOvertaken) && (isWanted?.() ?? true);
    const send = async (): Promise<void> => {
      if (!isStillWanted()) throw new WebApiError(this.app.homey, 'withdrawn');
      const sender = own?.senderOf(capability);
      if (own && sender) return this.sendToOwn(() => sender(value, opts ?? {}), first || own.device.getAvailable());
      const path = `/devices/device/${encodeURIComponent(device.id)}/capability/${encodeURIComponent(capability)}`;
      return this.app.webApi.put(path, { value, opts }, { first, isWanted: isStillWanted });
    };
    try {
      await (first ? busy.oneByOne.now(send) : busy.oneByOne.after(send));
    } finally {
      busy.writes.delete(write);
      if (busy.writes.size === 0) this.busy.delete(device.id);
    }
  }

  private async sendToOwn(send: () => Promise<void>, isWorthTrying: boolean): Promise<void> {
    const { homey, queues } = this.app;
    if (!isWorthTrying) throw new WebApiError(homey, 'refused', homey.__('devices.failure.unavailable'));
    try {
      await within(queues.clock, OWN_ANSWER_MS, send(), () => new WebApiError(homey, 'no_answer'));
    } catch (error) {
      if (error instanceof WebApiError) throw error;
      const failure = error instanceof StoredForLater ? 'no_answer' : 'refused';
      throw Object.assign(new WebApiError(homey, failure, explain(homey, error)), { cause: error });
    }
  }
}
