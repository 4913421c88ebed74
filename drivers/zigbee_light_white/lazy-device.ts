import { LightDevice, lightProfile } from '../../lib/drivers/zigbee/lights/light-device';

class WhiteLight extends LightDevice {
  protected readonly profile = lightProfile({ endpoint: 1, mireds: [250, 454] });
}

export = WhiteLight;
