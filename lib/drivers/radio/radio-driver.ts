import Homey from 'homey';

/**
 * Homey loads every `driver.js` and `device.js` when the app starts, and a radio library takes megabytes. So a radio's
 * driver has no `device.js`: its class is in `lazy-device.js`, which is loaded for the first device that needs it.
 */
export class RadioDriver extends Homey.Driver {
  onMapDeviceClass(): typeof Homey.Device {
    // eslint-disable-next-line global-require, import/no-dynamic-require
    return require(`../../../drivers/${this.id}/lazy-device`);
  }
}
