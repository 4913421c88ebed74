import { BATTERY } from '../../lib/drivers/zwave/readings';
import { Profile, ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

class ButtonDevice extends ZwaveDevice {
  protected readonly profile: Profile = { readings: [BATTERY], buttons: ['button'] };
}

export = ButtonDevice;
