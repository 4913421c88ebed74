import type { Profile } from '../../lib/drivers/zwave/profile';
import { alarm, BATTERY } from '../../lib/drivers/zwave/readings';
import { ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

const HOME_SECURITY = 7;
const MOTION_EVENTS = [7, 8];
/** Cover removed, wrong code, moved. */
const TAMPER_EVENTS = [3, 4, 9];

class MotionDevice extends ZwaveDevice {
  protected readonly profile: Profile = {
    readings: [
      alarm('alarm_motion', HOME_SECURITY, MOTION_EVENTS),
      alarm('alarm_tamper', HOME_SECURITY, TAMPER_EVENTS),
      { capability: 'measure_temperature', commandClass: 'SENSOR_MULTILEVEL' },
      { capability: 'measure_luminance', commandClass: 'SENSOR_MULTILEVEL' },
      BATTERY,
    ],
  };
}

export = MotionDevice;
