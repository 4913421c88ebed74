import { ON_OFF } from '../../lib/drivers/zigbee/readings';
import { SwitchDevice } from '../../lib/drivers/zigbee/switch-device';
import type { Profile } from '../../lib/drivers/zigbee/zigbee-device';
import type RelayDriver from './driver';

class RelayGang extends SwitchDevice {
  protected get profile(): Profile {
    // It reports by itself, and never answers a request to do so.
    return { gang: this.getData().subDeviceId ? 1 : 0, readings: [{ ...ON_OFF, reporting: undefined }] };
  }

  /** The library would demand its own driver class, which would load it when the app starts. `_zclNodes` is all that it adds. */
  override isSubDevice(): boolean {
    return false;
  }

  override async onInit(): Promise<void> {
    (this.driver as RelayDriver).addGang(this);
    await super.onInit();
  }

  override onDeleted(): void {
    (this.driver as RelayDriver).removeGang(this);
    super.onDeleted();
  }
}

export = RelayGang;
