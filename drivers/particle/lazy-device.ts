import Homey from 'homey';
import type { BoardDevice } from '../../lib/drivers/particle/board/board';
import { capabilitiesToAdd, capabilityOptions, hasBattery, isReadable } from '../../lib/drivers/particle/protocol/capabilities';
import { CapabilityLink } from '../../lib/drivers/particle/device/capability-link';
import { explain, isPassing } from '../../lib/drivers/particle/errors';
import type { Hub } from '../../lib/drivers/particle/hub';
import { BoardInstance } from '../../lib/drivers/particle/board/board-instance';
import type { Reading } from '../../lib/drivers/particle/protocol/report';
import type { DeviceData } from '../../lib/drivers/particle/device/offers';
import { Timer } from '../../lib/drivers/particle/timer';
import { warningFor } from '../../lib/drivers/particle/device/warnings';
import { withRouting } from '../../lib/drivers/routing/routed-device';
import type ParticleDriver from './driver';

class ParticleDevice extends withRouting(Homey.Device) implements BoardDevice {
  instance!: BoardInstance;
  private hub!: Hub;
  private link!: CapabilityLink;
  private nextPoll!: Timer;
  /** The capabilities that have been asked for since the app started. The first answer is no event. */
  private readonly asked = new Set<string>();
  private isReading = false;
  private isReadDue = false;
  private shown: { outage: string | null; warning: string | null } | undefined;

  override async onInit(): Promise<void> {
    await super.onInit();
    const data: DeviceData = this.getData();
    this.hub = (this.driver as ParticleDriver).hub;
    const board = this.hub.board(data.board, this.getName());
    const stored = this.getStoreValue('description');
    if (stored?.version === 1) board.description ??= stored;

    this.instance = new BoardInstance(board, data.instance);
    this.link = new CapabilityLink(this, this.instance);
    this.nextPoll = new Timer(this.hub.clock);
    this.link.listen();
    this.hub.attach(board, this);
    this.onChange();
    await this.declareBattery();
  }

  override async onSettings(change: Parameters<Homey.Device['onSettings']>[0]): Promise<string | void> {
    await super.onSettings(change);
    if (change.changedKeys.includes('poll_minutes')) this.planPoll(change.newSettings.poll_minutes);
  }

  override onDeleted(): void {
    super.onDeleted();
    this.nextPoll.clear();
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
    if (!this.nextPoll.isSet || !this.hub.isListening) this.planPoll();
  }

  onRead(): void {
    this.inBackground(this.followFirmware().then(() => this.readValues()));
  }

  private get isAttached(): boolean {
    return this.instance.board.devices.has(this);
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
    if (board.description && JSON.stringify(board.description) !== JSON.stringify(this.getStoreValue('description'))) {
      await this.setStoreValue('description', board.description);
    }
  }

  /** Homey needs a type of battery, and the protocol has no way to tell it. */
  private async declareBattery(): Promise<void> {
    if (hasBattery(this.getCapabilities()) && !this.getEnergy()?.batteries) await this.setEnergy({ batteries: ['OTHER'] });
  }

  /** One at a time, so that a user's command waits for one read at most. */
  private async readValues(): Promise<void> {
    this.isReadDue = true;
    if (this.isReading) return;
    this.isReading = true;
    try {
      while (this.isReadDue) {
        this.isReadDue = false;
        for (const id of this.getCapabilities()) {
          if (this.isAttached && isReadable(id) && this.instance.nameOf(id)) await this.readValue(id);
        }
      }
    } catch {
      this.instance.board.checks.catchUp();
    } finally {
      this.isReading = false;
    }
  }

  /** Rejects only when the next read would fail as well. */
  private async readValue(id: string): Promise<void> {
    const quiet = this.asked.has(id) ? [] : [id];
    await this.readQuietly(quiet, () => this.instance.get(id)).catch((error) => {
      if (isPassing(error)) throw error;
      this.log(explain(this.homey, error));
    });
    this.asked.add(id);
  }

  private planPoll(minutes: unknown = this.getSetting('poll_minutes')): void {
    this.nextPoll.clear();
    if (!Number(minutes) || !this.hub.isListening) return;
    this.nextPoll.set(Math.max(Number(minutes), 1) * 60, () => {
      this.planPoll();
      if (this.instance.board.presence === 'online') this.inBackground(this.readValues());
    });
  }

  private inBackground(work: Promise<unknown>): void {
    work.catch((error) => this.error(error));
  }
}

export = ParticleDevice;
