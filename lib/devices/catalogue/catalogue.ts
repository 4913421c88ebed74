import type { App } from '../../homey/app';
import { failureOf } from '../../homey/web-api/errors';
import type { Fields } from '../../input/objects';
import { type Device, driverOf, textOf, toDevice } from '../device';
import { Home, type Zone } from './home';
import type { OwnDevices } from '../own-devices';

/** Long enough to type a name in a picker. */
const KEEP_MS = 20_000;
/** Requests are spaced, so for more devices than this the whole list is quicker. */
const MOST_SINGLE_READS = 3;

/** Reads the devices and zones of the Homey. Only the pickers are answered from memory. */
export class Catalogue {
  private reading: Promise<Home> | null = null;
  private singleReads = 0;
  private kept: { home: Home; cancelTimer(): void } | null = null;

  constructor(private readonly app: Pick<App, 'queues' | 'memory' | 'webApi'>, private readonly ownDevices: OwnDevices) {
    app.memory.onWarning(() => this.forget());
  }

  /** Callers that ask at the same time share one reading. */
  read(): Promise<Home> {
    this.reading ??= this.readLists().finally(() => {
      this.reading = null;
    });
    return this.reading;
  }

  async readRecent(): Promise<Home> {
    if (this.kept) return this.kept.home;
    const home = await this.read();
    this.kept ??= { home, cancelTimer: this.app.queues.clock.after(KEEP_MS, () => this.forget()) };
    return home;
  }

  async readDevice(id: string): Promise<Device | undefined> {
    if (this.reading || this.singleReads >= MOST_SINGLE_READS) return (await this.read()).device(id);
    this.singleReads++;
    try {
      return this.toDevice(await this.app.webApi.get(`/devices/device/${encodeURIComponent(id)}`));
    } catch (error) {
      if (failureOf(error) === 'gone') return undefined;
      throw error;
    } finally {
      this.singleReads--;
    }
  }

  private async readLists(): Promise<Home> {
    const { webApi } = this.app;
    const devices: Device[] = [];
    const zones: Zone[] = [];
    await Promise.all([
      webApi.eachDevice((record) => devices.push(this.toDevice(record))),
      webApi.eachOf('/zones/zone', ({ id, name, parent }) => zones.push({ id: textOf(id), name: textOf(name), parent: textOf(parent) })),
    ]);
    return new Home(devices, zones);
  }

  private toDevice(record: Fields): Device {
    return toDevice(record, this.ownDevices.keyOf(driverOf(record), record.data));
  }

  private forget(): void {
    this.kept?.cancelTimer();
    this.kept = null;
  }
}
