import { LightDevice } from '../../lib/drivers/zigbee/lights/light-device';

export = LightDevice;
