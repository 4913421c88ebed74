import type { Frame } from 'zigbee-clusters';
import type { Reading } from '../../lib/drivers/zigbee/readings';
import { Profile, Purpose, ZigbeeDevice } from '../../lib/drivers/zigbee/zigbee-device';

const STATUS_BYTES = 2;

function zoneBit(capability: string, bit: string): Reading<Record<string, boolean>> {
  return { capability, cluster: 'iasZone', attribute: 'zoneStatus', parse: (status) => status[bit] };
}

class ContactSensor extends ZigbeeDevice {
  protected readonly profile: Profile = {
    endpoint: 1,
    readings: [zoneBit('alarm_contact', 'alarm1'), zoneBit('alarm_battery', 'battery')],
  };

  override get energyMap(): Record<string, { batteries: string[] }> {
    return { 'SNZB-04P': { batteries: ['CR2477'] } };
  }

  protected override listen(): void {
    const { link } = this;
    const zone = link.cluster('iasZone');
    zone.onZoneEnrollRequest = (): void => {
      this.enrol().catch(() => link.requests.add('answer the request to enrol', () => this.enrol()));
    };
    zone.onZoneStatusChangeNotification = ({ zoneStatus }: { zoneStatus: unknown }, _meta: unknown, frame: Frame): void => {
      if (frame.data.length >= STATUS_BYTES) this.receiveAll('iasZone', { zoneStatus });
    };
  }

  protected override scheduleRequests(purpose: Purpose): void {
    // The sensor's own request usually comes during pairing, before this device exists.
    this.link.setUpOnce('enrol', async () => {
      await this.enrol();
      const { zoneState } = await this.link.read('iasZone', ['zoneState']);
      if (zoneState === 'notEnrolled') throw new Error('the sensor is not enrolled');
    });
    super.scheduleRequests(purpose);
  }

  private async enrol(): Promise<void> {
    await this.link.cluster('iasZone').zoneEnrollResponse({ enrollResponseCode: 'success', zoneId: 1 }, { waitForResponse: false });
  }
}

export = ContactSensor;
