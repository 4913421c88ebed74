import Homey from 'homey';
import type { BoardDevice } from '../../lib/drivers/particle/board/board';
import { capabilitiesToAdd, capabilityOptions, deviceClass, hasBattery } from '../../lib/drivers/particle/protocol/capabilities';
import { CapabilityLink } from '../../lib/drivers/particle/device/capability-link';
import { explain } from '../../lib/drivers/particle/errors';
import type { Hub } from '../../lib/drivers/particle/hub';
import { BoardInstance } from '../../lib/drivers/particle/board/board-instance';
import type { Reading } from '../../lib/drivers/particle/protocol/report';
import type { DeviceData } from '../../lib/drivers/particle/device/offers';
import { ValuePolls } from '../../lib/drivers/particle/device/value-polls';
import { warningFor } from '../../lib/drivers/particle/device/warnings';
import { withRouting } from '../../lib/drivers/routing/routed-device';

class ParticleDevice extends withRouting(Homey.Device) implements BoardDevice {
  instance!: BoardInstance;
  private hub!: Hub;
  private link!: CapabilityLink;
  private polls!: ValuePolls;
  private shown: { outage: string | null; warning: string | null } | undefined;

  override async onInit(): Promise<void> {
    await super.onInit();
    const data: DeviceData = this.getData();
    this.hub = (this.driver as Homey.Driver & { hub: Hub }).hub;
    const board = this.hub.board(data.board, this.getName());
    const stored = this.getStoreValue('description');
    if (stored?.version === 1) board.description ??= stored;

    this.instance = new BoardInstance(board, data.instance);
    this.link = new CapabilityLink(this, this.instance);
    this.polls = new ValuePolls(this, this.instance);
    this.link.listen();
    this.hub.attach(board, this);
    this.onChange();
    await this.declareBattery();
  }

  override async onSettings(change: Parameters<Homey.Device['onSettings']>[0]): Promise<string | void> {
    await super.onSettings(change);
    if (change.changedKeys.includes('poll_minutes')) this.polls.plan(change.newSettings.poll_minutes);
  }

  override onDeleted(): void {
    super.onDeleted();
    this.polls.stop();
    this.hub.detach(this.instance.board, this);
  }

  onReading(reading: Reading): void {
    this.link.receive(reading);
  }

  onChange(): void {
    const { board } = this.instance;
    const outage = board.outage ? explain(this.homey, board.outage) : null;
    const warning = warningFor(this.homey, this.instance, this.getCapabilities());
    if (outage !== this.shown?.outage) this.inBackground(outage ? this.setUnavailable(outage) : this.setAvailable());
    if (warning !== this.shown?.warning) this.inBackground(this.setWarning(warning));
    this.shown = { outage, warning };
    this.polls.followConnection();
  }

  onRead(): void {
    this.inBackground(this.followFirmware().then(() => this.polls.readAll()));
  }

  /** Capabilities are only ever added, because removing one breaks the Flows that use it. */
  private async followFirmware(): Promise<void> {
    const { board, description } = this.instance;
    const added = capabilitiesToAdd(description?.capabilities ?? [], this.getCapabilities());
    this.onChange();
    for (const id of added) await this.addCapability(id);
    for (const [id, options] of Object.entries(capabilityOptions(added))) await this.setCapabilityOptions(id, options);
    this.link.listen();
    await this.declareBattery();
    await this.declareClass();
    if (board.description && JSON.stringify(board.description) !== JSON.stringify(this.getStoreValue('description'))) {
      await this.setStoreValue('description', board.description);
    }
  }

  /** A device keeps its class, unless it had none that Homey knows. */
  private async declareClass(): Promise<void> {
    const declared = deviceClass(this.instance.description?.class ?? '');
    if (this.getClass() === 'other' && declared !== 'other') await this.setClass(declared);
  }

  /** Homey needs a type of battery, and the protocol has no way to tell it. */
  private async declareBattery(): Promise<void> {
    if (hasBattery(this.getCapabilities()) && !this.getEnergy()?.batteries) await this.setEnergy({ batteries: ['OTHER'] });
  }

  private inBackground(work: Promise<unknown>): void {
    work.catch((error) => this.error(error));
  }
}

export = ParticleDevice;
