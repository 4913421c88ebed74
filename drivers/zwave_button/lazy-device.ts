import type { Profile } from '../../lib/drivers/zwave/profile';
import { BATTERY } from '../../lib/drivers/zwave/readings';
import { ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

class ButtonDevice extends ZwaveDevice {
  protected readonly profile: Profile = { readings: [BATTERY], buttons: ['button'], releaseSetting: 'scenes_bit6' };
}

export = ButtonDevice;
