import { BATTERY } from '../../lib/zwave/readings';
import { Profile, ZwaveDevice } from '../../lib/zwave/zwave-device';

class ButtonDevice extends ZwaveDevice {
  protected readonly profile: Profile = { readings: [BATTERY], buttons: ['button'] };
}

export = ButtonDevice;
