import { LightDevice, lightProfile } from '../../lib/drivers/zigbee/lights/light-device';

class ColorLight extends LightDevice {
  protected readonly profile = lightProfile({ endpoint: 11, mireds: [153, 500], color: true });
}

export = ColorLight;
