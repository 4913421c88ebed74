import type { Frame } from 'zigbee-clusters';
import { BATTERY, Reading } from '../../lib/drivers/zigbee/readings';
import { Profile, ZigbeeDevice } from '../../lib/drivers/zigbee/zigbee-device';
import { appOf } from '../../lib/homey/app';

const STATUS_BYTES = 2;

/** An SNZB-04 that has said nothing for 256 minutes leaves the network. */
const HEARTBEAT: Reading<number> = { ...BATTERY, reporting: { minInterval: 3600, maxInterval: 7200, minChange: 2 } };

function zoneBit(capability: string, bit: string): Reading<Record<string, boolean>> {
  return { capability, cluster: 'iasZone', attribute: 'zoneStatus', parse: (status) => status[bit] };
}

class ContactSensor extends ZigbeeDevice {
  protected readonly profile: Profile = {
    // Only a sensor that was paired before it showed a percentage has the battery alarm. It keeps that for its Flows.
    readings: [zoneBit('alarm_contact', 'alarm1'), zoneBit('alarm_battery', 'battery'), HEARTBEAT],
  };

  override get energyMap(): Record<string, { batteries: string[] }> {
    return { 'SNZB-04P': { batteries: ['CR2477'] }, 'SNZB-04PR2': { batteries: ['AAA', 'AAA'] } };
  }

  override async onInit(): Promise<void> {
    if (!this.hasCapability('measure_battery')) await this.addPercentage().catch(this.error);
    await super.onInit();
  }

  protected override listen(): void {
    const { link } = this;
    const zone = link.cluster('iasZone');
    zone.onZoneEnrollRequest = (): void => {
      this.enrol().catch(() => link.requests.add('answer the request to enrol', () => this.enrol()));
    };
    zone.onZoneStatusChangeNotification = ({ zoneStatus }: { zoneStatus: unknown }, _meta: unknown, frame: Frame): void => {
      if (frame.data.length >= STATUS_BYTES) this.readings.told('iasZone', { zoneStatus });
    };
  }

  protected override scheduleRequests(): void {
    // The sensor's own request usually comes during pairing, before this device exists.
    this.link.setUpOnce('enrol', async () => {
      await this.enrol();
      const { zoneState } = await this.link.read('iasZone', ['zoneState']);
      if (zoneState === 'notEnrolled') throw new Error('the sensor is not enrolled');
    });
    super.scheduleRequests();
  }

  /** Homey binds a cluster only while pairing, so the sensor's reports of it will not arrive. */
  private async addPercentage(): Promise<void> {
    // The Flows of its event queue were made for true and false.
    await this.setSettings({ event_measurements: false });
    await this.addCapability('measure_battery');
    if (this.getSetting('zb_product_id') !== 'SNZB-04') return;
    appOf(this.homey).notices.tell('zigbee.add_again', this.getData().token, { device: this.getName() });
  }

  private async enrol(): Promise<void> {
    const args = { enrollResponseCode: 'success', zoneId: 1 };
    await this.link.command({ cluster: 'iasZone', name: 'zoneEnrollResponse', args, expectsAnswer: false });
  }
}

export = ContactSensor;
