'use strict';

const assert = require('node:assert/strict');

const { MODELS, pair, pairZigbee, SETTLE_MS, startHome } = require('./support');

const LIGHT = { onoff: false, dim: 1 };
const PLUG = { onoff: false, measure_power: 0, meter_power: 0, measure_voltage: 230, measure_current: 0 };
const AFTER_PAIRING = {
  plug: PLUG,
  plugWithDivisor: PLUG,
  dimmableLight: LIGHT,
  whiteLight: { ...LIGHT, light_temperature: 1 },
  colorLight: { ...LIGHT, light_hue: 0, light_saturation: 0, light_temperature: 1, light_mode: 'temperature' },
  relay: { onoff: false },
  remote: { measure_battery: 100 },
  blind: { windowcoverings_set: 1, measure_battery: 100 },
  motion: { alarm_motion: false, measure_luminance: 100, measure_temperature: 21, measure_battery: 100 },
  contact: { alarm_contact: false, alarm_battery: false },
  climate: { measure_temperature: 21, measure_humidity: 50, measure_battery: 100 },
};

const zigbeeDrivers = (home) => home.manifest.drivers.filter((driver) => driver.zigbee);

const MODEL_NAMES = Object.keys(MODELS);

describe('Zigbee catalogue', () => {
  for (const model of MODEL_NAMES) {
    it(`shows every value of a ${model} after pairing, and then rests`, async () => {
      const { home, device, sent } = await pair(model);
      assert.deepEqual(device.values, AFTER_PAIRING[model]);
      assert.equal(device.available, true);
      assert.deepEqual(home.errors, []);
      assert.equal(home.timerCount, 0);
      await home.tick(86_400_000);
      assert.deepEqual(sent(), []);
    });
  }

  it('has a simulated model for every driver', async () => {
    const simulated = new Set(Object.values(MODELS).map(({ driverId }) => driverId));
    assert.deepEqual(zigbeeDrivers(await startHome()).map(({ id }) => id).sort(), [...simulated].sort());
  });

  it('gives a battery device one battery capability and its batteries, and a blind one covering capability', async () => {
    for (const { id, capabilities, energy } of zigbeeDrivers(await startHome())) {
      const onBattery = Object.values(MODELS).find(({ driverId }) => driverId === id).power !== 'mains';
      assert.equal(capabilities.filter((capability) => capability.endsWith('_battery')).length, Number(onBattery), id);
      assert.equal(energy?.batteries?.length > 0, onBattery, id);
      assert.ok(!capabilities.includes('windowcoverings_state'), id);
    }
  });

  it('has pairing instructions in both languages', async () => {
    for (const { id, zigbee } of zigbeeDrivers(await startHome())) {
      assert.deepEqual(Object.keys(zigbee.learnmode.instruction), ['en', 'nl'], id);
    }
  });

  it('runs all models side by side, also after a restart', async () => {
    const home = await startHome();
    const paired = {};
    for (const model of MODEL_NAMES) paired[model] = await pairZigbee(home, model);
    await home.tick(SETTLE_MS);
    await home.restart();
    await home.tick(SETTLE_MS);
    for (const [model, { device }] of Object.entries(paired)) assert.deepEqual(device.values, AFTER_PAIRING[model], model);
    assert.deepEqual(home.errors, []);
    assert.equal(home.timerCount, 0);
  });
});
