/* eslint-disable max-classes-per-file -- a driver and its device */

'use strict';

const assert = require('node:assert/strict');
const sinon = require('sinon');

const { startFixture } = require('./fixture');

describe('the sandbox runtime', () => {
  it('has a time zone, and says when it changes', async () => {
    const home = await startFixture({ timezone: 'Europe/Amsterdam' });
    const changed = sinon.spy();
    home.homey.clock.on('timezoneChange', changed);
    assert.equal(home.homey.clock.getTimezone(), 'Europe/Amsterdam');
    await home.setTimezone('Asia/Tokyo');
    await home.restart();
    assert.deepEqual([changed.args, home.homey.clock.getTimezone()], [[['Asia/Tokyo']], 'Asia/Tokyo']);
    await assert.rejects(home.setTimezone('Nowhere'), /Invalid time zone/);
  });

  it('warns of memory, and stops the app at the last warning', async () => {
    const home = await startFixture();
    const warned = sinon.spy();
    home.homey.on('memwarn', warned);
    await home.warnOfMemory();
    assert.deepEqual([warned.args, home.isRunning], [[[{ count: 1, limit: 5 }]], true]);
    await home.warnOfMemory({ count: 5 });
    assert.equal(home.isRunning, false);
  });

  it('lets a driver choose the class of each device', async () => {
    function load(require) {
      const { Driver, Device } = require('homey');
      const Dimmer = class extends Device {};
      class Mapping extends Driver {

        onMapDeviceClass(device) {
          return device.hasCapability('dim') ? Dimmer : Device;
        }

      }
      return { Driver: Mapping };
    }
    const home = await startFixture({ extraDrivers: [{ manifest: { id: 'any', class: 'light', capabilities: [] }, load }] });
    const devices = [await home.addDevice('any', { capabilities: ['dim'] }), await home.addDevice('any')];
    assert.deepEqual(devices.map(({ instance }) => instance.constructor.name), ['Dimmer', 'Device']);
  });
});
