import type { ViewManifest } from '../manifest';
import type { Process } from '../runtime/process';
import type { PairSession } from '../runtime/sdk';
import { isRecord, jsonCopy, show } from '../values';
import type { Devices } from './devices';
import type { DeviceOptions, PairedDevice, PairedHome } from './paired-device';

type PairingHome = Pick<PairedHome, 'process'> & { devices: Devices };
type Handler = (data: unknown) => unknown;

/** A pairing or repair session, from the side of the user and the views. */
export class Pairing {
  /** The id of the view that is shown. */
  view: string | undefined;
  isDone = false;
  /** What the driver has sent to the views. */
  readonly received: Array<{ event: string; data: unknown }> = [];

  private readonly handlers = new Map<string, Handler>();
  private readonly process: Process;

  private readonly session: PairSession = {
    setHandler: (event, handler) => {
      this.handlers.set(event, handler);
      return this.session;
    },
    emit: async (event, data) => {
      this.received.push({ event, data: jsonCopy(data) });
    },
    showView: (id) => this.showView(id),
    nextView: () => this.nextView(),
    prevView: () => this.step('prev', -1),
    done: () => this.close(),
  };

  private constructor(
    private readonly home: PairingHome,
    private readonly driverId: string,
    private readonly views: ViewManifest[],
  ) {
    this.process = home.process;
  }

  static async open(home: PairingHome, driverId: string, device?: PairedDevice): Promise<Pairing> {
    const kind = device ? 'repair' : 'pair';
    const views = home.devices.driverManifest(driverId)[kind] ?? [];
    if (!views[0]) throw new Error(`The driver ${driverId} has no ${kind} views`);
    const pairing = new Pairing(home, driverId, views);
    const driver = home.process.drivers.get(driverId);
    const { session } = pairing;
    await home.process.call(() => (device ? driver.onRepair?.(session, device.instance) : driver.onPair(session)));
    await pairing.showView(views[0].id);
    return pairing;
  }

  /** Calls a handler of the driver, as `Homey.emit` does in a view. */
  async emit(event: string, data?: unknown): Promise<unknown> {
    const handler = this.handlers.get(event);
    if (this.isDone) throw new Error('The pairing session has ended');
    if (!handler) throw new Error(`The driver ${this.driverId} has no handler for ${event}`);
    return jsonCopy(await this.process.call(() => handler(jsonCopy(data))));
  }

  async showView(id: string): Promise<void> {
    if (!this.views.some((view) => view.id === id)) throw new Error(`The driver ${this.driverId} has no view ${id}`);
    this.view = id;
    if (this.handlers.has('showView')) await this.emit('showView', id);
  }

  nextView(): Promise<void> {
    return this.step('next', 1);
  }

  /** Submits the `login_credentials` view, which moves on when the driver accepts and has not shown another view. */
  async login(username: string, password: string): Promise<boolean> {
    const { view } = this;
    const accepted = Boolean(await this.emit('login', { username, password }));
    if (accepted && this.view === view && !this.isDone) await this.nextView();
    return accepted;
  }

  /** What the `list_devices` view offers: the driver's list without the devices that are paired already. */
  async listDevices(): Promise<DeviceOptions[]> {
    const list = await this.emit('list_devices');
    if (!Array.isArray(list) || !list.every((item) => isRecord(item) && typeof item.name === 'string' && isRecord(item.data))) {
      throw new Error(`list_devices must give a list of devices with a name and data, not ${show(list)}`);
    }
    return list.filter(({ data }) => !this.home.devices.isPaired(this.driverId, data));
  }

  /** Adds the chosen devices, or all that are offered, and ends the session. */
  async addDevices(chosen?: DeviceOptions[]): Promise<PairedDevice[]> {
    const added = [];
    for (const options of chosen ?? await this.listDevices()) {
      added.push(await this.home.devices.addPaired(this.driverId, options));
    }
    await this.close();
    return added;
  }

  async close(): Promise<void> {
    if (this.isDone) return;
    const disconnected = this.handlers.has('disconnect') && this.emit('disconnect');
    this.isDone = true;
    await disconnected;
  }

  private step(direction: 'next' | 'prev', offset: number): Promise<void> {
    const index = this.views.findIndex(({ id }) => id === this.view);
    const id = this.views[index]?.navigation?.[direction] ?? this.views[index + offset]?.id;
    return id === undefined ? this.close() : this.showView(id);
  }
}
