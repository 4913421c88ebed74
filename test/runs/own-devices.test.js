'use strict';

const assert = require('node:assert/strict');
const { pairZigbee } = require('../../.sandboxbuild/zigbee');
const { pairZwave } = require('../../.sandboxbuild/zwave');
const { MINUTE, startGarden } = require('./support');

for (const [radio, pair] of [['Zigbee', (home, options) => pairZigbee(home, 'plug', options)], ['Z-Wave', (home, options) => pairZwave(home, 'switch', options)]]) {
  describe(`a run of our own ${radio} device`, () => {
    async function start() {
      const garden = await startGarden();
      const { device } = await garden.home.until(pair(garden.home, { name: 'Heater' }));
      await garden.home.tick(15_000);
      await device.setSettings({ command_queue: 'radio' });
      await garden.steer('queue_pause', 'radio');
      return { ...garden, device };
    }

    it('passes its paused command queue by, and needs no Web API to go off after a restart', async () => {
      const { home, run, device, outage } = await start();
      await run('Heater', 5);
      await home.tick(MINUTE);
      assert.equal(device.get('onoff'), true);
      home.webApi.down = true;
      await outage(10 * MINUTE);
      await home.tick(10_000);
      assert.deepEqual([device.get('onoff'), home.app.queues.usage.messages, home.notifications], [false, 0, []]);
    });

    it('stops its pump when it is switched off by hand, also without the Web API telling', async () => {
      const { home, run, device, pump } = await start();
      await run('Heater', 5, { master: 'Pump' });
      await home.tick(MINUTE);
      home.webApi.fault = ({ method }) => (method === 'GET' ? 500 : undefined);
      await device.instance.setCapabilityValue('onoff', false);
      await home.tick(16_000);
      assert.deepEqual(pump.commands.map(({ value }) => value), [true, false]);
    });

    it('passes its command queue by when it was placed before the device had started', async () => {
      const { home, run, device } = await start();
      const { own } = home.app.devices;
      const started = own.get(own.keyOf(`homey:app:${home.homey.manifest.id}:${device.instance.driver.id}`, device.instance.getData()));
      own.remove(device.instance);
      await home.runAction('queue_pause_for', { queue: 'garden', amount: 10, unit: 'seconds' });
      await run('Heater', 5);
      own.add(started);
      await home.tick(MINUTE);
      assert.equal(device.get('onoff'), true);
      await home.tick(5 * MINUTE);
      assert.deepEqual([device.get('onoff'), home.notifications], [false, []]);
    });
  });
}
