'use strict';

const assert = require('node:assert/strict');

const { addZigbeeDemo } = require('../../.sandboxbuild/zigbee/demo');
const { startHome } = require('./support');

describe('Zigbee demo', () => {
  it('lets the remote take all lamps through its scenes', async () => {
    const home = await startHome();
    await addZigbeeDemo(home);
    const lamps = home.devices.paired.filter((device) => device.class === 'light');
    await home.tick(10_000);

    for (const expected of [[true, 1], [true, 0.2], [false, 0], [true, 1]]) {
      await home.tick(35_000);
      assert.deepEqual(lamps.map((lamp) => [lamp.get('onoff'), lamp.get('dim')]), [expected, expected, expected]);
    }
    assert.deepEqual([home.errors, home.flows.errors], [[], []]);
  });
});
