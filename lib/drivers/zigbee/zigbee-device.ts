import { ZigBeeDevice } from 'homey-zigbeedriver';
import type { ZCLNode } from 'zigbee-clusters';
import { withRouting } from '../routing/routed-device';
import { AttributeSetting, AttributeSettings, SettingsChange } from './attribute-settings';
import { FreshReadings } from './fresh-readings';
import { Command, NodeLink } from './node-link';
import type { CapabilityValue, Reading } from './readings';
import { refusalIn } from './refusal';

/** What a driver says about its model. */
export interface Profile {
  /** The first is what the device is for. Its cluster picks the endpoint, and without it the device is unavailable. */
  readings: [Reading, ...Reading[]];
  settings?: AttributeSetting[];
  /** Which of several such endpoints, counted from 0. */
  gang?: number;
  /** For a battery node that takes frames at any time. */
  alwaysListens?: boolean;
}

interface Connection {
  link: NodeLink;
  readings: FreshReadings;
  settings: AttributeSettings;
}

/** The base of every Zigbee driver: shows a profile's readings, keeps the node set up, and routes through queues. */
export abstract class ZigbeeDevice extends withRouting(ZigBeeDevice) {
  protected abstract readonly profile: Profile;
  private connection?: Connection;

  /** Registers the driver's listeners. It cannot wait for anything, since a frame that came meanwhile would be lost. */
  protected listen(): void {
    // A sensor needs nothing beyond its readings.
  }

  protected get link(): NodeLink {
    return this.connected().link;
  }

  protected get readings(): FreshReadings {
    return this.connected().readings;
  }

  override async onNodeInit({ zclNode }: { zclNode: ZCLNode }): Promise<void> {
    try {
      const { readings, settings = [], gang = 0, alwaysListens } = this.profile;
      const endpoint = Object.values(zclNode.endpoints).filter(({ clusters }) => clusters[readings[0].cluster])[gang];
      if (!endpoint) {
        await this.setUnavailable(this.homey.__('zigbee.wrong_model'));
        return;
      }
      const onBattery = alwaysListens ? 'listener' : 'sleeper';
      const link = new NodeLink(this, endpoint, this.node?.receiveWhenIdle ? 'mains' : onBattery);
      this.connection = {
        link,
        readings: new FreshReadings(this, link, readings, (capability, value, quietly) => this.show(capability, value, quietly)),
        settings: new AttributeSettings(this, link, settings),
      };
      this.listen();
      this.scheduleRequests();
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
      this.scheduleRequests();
      this.readings.outdated();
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

  protected scheduleRequests(): void {
    this.readings.schedule();
    this.connected().settings.schedule();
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

  private connected(): Connection {
    if (!this.connection) throw new Error(this.homey.__('radio.not_connected'));
    return this.connection;
  }

  private disconnect(): void {
    this.connection?.link.close();
    this.connection = undefined;
  }
}
