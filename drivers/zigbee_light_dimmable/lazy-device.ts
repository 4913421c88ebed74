import { LightDevice, lightProfile } from '../../lib/drivers/zigbee/lights/light-device';

class DimmableLight extends LightDevice {
  protected readonly profile = lightProfile({ endpoint: 1 });
}

export = DimmableLight;
