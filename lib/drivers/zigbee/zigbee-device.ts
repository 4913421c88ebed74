import { ZigBeeDevice } from 'homey-zigbeedriver';
import type { ZCLNode } from 'zigbee-clusters';
import { isPlausible } from '../radio/plausible';
import { withRouting } from '../routing/routed-device';
import { AttributeSetting, AttributeSettings, SettingsChange } from './attribute-settings';
import { Command, NodeLink } from './node-link';
import type { Attributes, CapabilityValue, Reading } from './readings';
import { refusalIn } from './refusal';

/** What a driver says about its model. */
export interface Profile {
  endpoint: number;
  /** The first is what the device is for: without that cluster it is unavailable. */
  readings: [Reading, ...Reading[]];
  settings?: AttributeSetting[];
}

/** Why a node is read: the app starts, or it may have changed unseen. */
export type Purpose = 'start' | 'refresh';

/** The base of every Zigbee driver: shows a profile's readings, keeps the node set up, and routes through queues. */
export abstract class ZigbeeDevice extends withRouting(ZigBeeDevice) {
  protected abstract readonly profile: Profile;
  private connection?: { link: NodeLink; settings: AttributeSettings };

  /** Registers the driver's listeners. It cannot wait for anything, since a frame that came meanwhile would be lost. */
  protected listen(): void {
    // A sensor needs nothing beyond its readings.
  }

  protected get link(): NodeLink {
    return this.connected().link;
  }

  override async onNodeInit({ zclNode }: { zclNode: ZCLNode }): Promise<void> {
    try {
      const endpoint = zclNode.endpoints[this.profile.endpoint];
      if (!endpoint?.clusters[this.profile.readings[0].cluster]) {
        await this.setUnavailable(this.homey.__('zigbee.wrong_model'));
        return;
      }
      const link = new NodeLink(this, endpoint, !this.node?.receiveWhenIdle);
      this.connection = { link, settings: new AttributeSettings(this, link, this.profile.settings ?? []) };
      for (const reading of this.readings()) {
        link.cluster(reading.cluster).on(`attr.${reading.attribute}`, (raw) => this.receive(reading, raw));
      }
      this.listen();
      this.scheduleRequests('start');
      link.requests.start();
    } catch (error) {
      // The library would only log this, and leave a dead device looking healthy.
      await this.setUnavailable(this.homey.__('zigbee.not_started'));
      throw error;
    }
  }

  /** A node that joins again may have lost its reporting, changed state or got new firmware. */
  override onEndDeviceAnnounce(): void {
    const link = this.connection?.link;
    link?.forgetSetUp().then(() => {
      this.scheduleRequests('refresh');
      link.requests.heard(true);
    }).catch(this.error);
  }

  override async onSettings(change: SettingsChange): Promise<string | void> {
    const routingMessage = await super.onSettings(change);
    const reachesNode = this.profile.settings?.some(({ id }) => change.changedKeys.includes(id));
    return (reachesNode && await this.connected().settings.save(change)) || routingMessage;
  }

  override async onUninit(): Promise<void> {
    this.disconnect();
    await super.onUninit();
  }

  override onDeleted(): void {
    this.disconnect();
    // Given the node, the library strips every listener from it, also those of a sibling sub-device.
    this.node = undefined;
    this.zclNode = undefined;
    super.onDeleted();
  }

  protected scheduleRequests(purpose: Purpose): void {
    const { link, settings } = this.connected();
    for (const cluster of new Set(this.readings().map((reading) => reading.cluster))) this.scheduleRead(cluster, purpose);
    for (const { cluster, attribute, reporting } of this.readings()) {
      if (!reporting) continue;
      // The figures are part of the name, so that an update of the app that changes them reaches paired nodes.
      link.setUpOnce(`have ${cluster}.${attribute} reported (${Object.values(reporting)})`, async () => {
        await link.cluster(cluster).configureReporting({ [attribute]: reporting });
      });
    }
    settings.scheduleRequests();
  }

  /** Asks the node for a cluster's readings. A first value is never an event, and a changed one only on a `refresh`. */
  protected scheduleRead(cluster: string, purpose: Purpose): void {
    const { link } = this;
    const readings = this.readings(cluster);
    const isKnown = ({ capability }: Reading): boolean => this.getCapabilityValue(capability) !== null;
    link.requests.add(`read ${cluster}`, async () => {
      for (const { constants } of readings) {
        if (constants) await link.learn(constants);
      }
      // A sleeper wakes because it has news. A quiet read could take that news before it is reported.
      if (purpose === 'start' && link.wokeUp && readings.every(isKnown)) return;

      const attributes = await link.read(cluster, readings.map(({ attribute }) => attribute));
      for (const reading of readings) {
        this.receive(reading, attributes[reading.attribute], purpose === 'start' || !isKnown(reading));
      }
    });
  }

  /** For a value that comes in a command instead of a report. */
  protected receiveAll(cluster: string, attributes: Attributes): void {
    for (const reading of this.readings(cluster)) this.receive(reading, attributes[reading.attribute]);
  }

  protected show(capability: string, value: CapabilityValue, quietly: boolean): void {
    const write = (): Promise<void> => this.setCapabilityValue(capability, value);
    // Only the write is quiet: a real change that is reported while a read is on its way stays an event.
    (quietly ? this.readQuietly([capability], write) : write()).catch(this.error);
  }

  /** Sends a command, and puts a failure in the user's words. */
  protected async send(command: Command): Promise<void> {
    try {
      await this.link.command(command);
    } catch (error) {
      const status = refusalIn(error);
      throw new Error(this.homey.__(status ? 'zigbee.command_refused' : 'routing.no_answer', { status }), { cause: error });
    }
  }

  private receive({ capability, constants, parse }: Reading, raw: unknown, quietly = false): void {
    const known = constants ? this.link.constants(constants) : {};
    const value = known && raw !== undefined ? parse(raw as never, known) : undefined;
    if (isPlausible(capability, value)) this.show(capability, value, quietly);
  }

  private readings(of?: string): Reading[] {
    return this.profile.readings.filter(({ cluster }) => cluster === (of ?? cluster) && this.link.has(cluster));
  }

  private connected(): { link: NodeLink; settings: AttributeSettings } {
    if (!this.connection) throw new Error(this.homey.__('radio.not_connected'));
    return this.connection;
  }

  private disconnect(): void {
    this.connection?.link.close();
    this.connection = undefined;
  }
}
