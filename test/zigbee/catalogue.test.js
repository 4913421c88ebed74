'use strict';

const assert = require('node:assert/strict');

const { MODELS, pair, pairZigbee, SETTLE_MS, startHome } = require('./support');

const LIGHT = { onoff: false, dim: 1 };
const PLUG = { onoff: false, measure_power: 0, meter_power: 0, measure_voltage: 230, measure_current: 0 };
const WHITE = { ...LIGHT, light_temperature: 1 };
const COLOR = { ...WHITE, light_hue: 0, light_saturation: 0, light_mode: 'temperature' };
const CONTACT = { alarm_contact: false, measure_battery: 100 };
const AFTER_PAIRING = {
  plug: PLUG,
  plugWithDivisor: PLUG,
  dimmableLight: LIGHT,
  hueDimmableLight: LIGHT,
  whiteLight: WHITE,
  hueWhiteLight: WHITE,
  colorLight: COLOR,
  silentColorLight: COLOR,
  xyColorLight: { ...LIGHT, light_hue: 0, light_saturation: 1, light_temperature: null, light_mode: 'color' },
  relay: { onoff: false },
  remote: { measure_battery: 100 },
  blind: { windowcoverings_set: 1, measure_battery: 100 },
  motion: { alarm_motion: false, measure_luminance: 100, measure_temperature: 21, measure_battery: 100 },
  contact: CONTACT,
  leavingContact: CONTACT,
  climate: { measure_temperature: 21, measure_humidity: 50, measure_battery: 100 },
};

const KINDS = { alarm: 'alarms', measure: 'measurements', meter: 'measurements' };
const kindOf = (capability) => KINDS[capability.split('_')[0]] ?? 'states';
const zigbeeDrivers = (home) => home.manifest.drivers.filter((driver) => driver.zigbee);

const MODEL_NAMES = Object.keys(MODELS);

describe('Zigbee catalogue', () => {
  for (const model of MODEL_NAMES) {
    it(`shows every value of a ${model} after pairing, and keeps one timer unless it sleeps`, async () => {
      const { home, device, subDevices } = await pair(model);
      assert.deepEqual(device.values, AFTER_PAIRING[model]);
      assert.equal(device.available, true);
      assert.deepEqual(home.errors, []);
      assert.equal(home.timerCount, MODELS[model].power === 'sleeper' ? 0 : 1 + subDevices.length);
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

  for (const [model, differences, batteries] of [
    ['contact', { productId: 'SNZB-04P' }, ['CR2477']],
    ['contact', { productId: 'SNZB-04PR2', manufacturerName: 'SONOFF' }, ['AAA', 'AAA']],
    ['motion', { productId: 'SML002' }, ['AA', 'AA']],
    ['motion', { productId: 'SML004' }, ['AA', 'AA']],
    ['climate', { productId: 'SNZB-02WD' }, ['CR2477']],
    ['climate', { productId: 'SNZB-02DR2' }, ['AAA', 'AAA']],
  ]) {
    it(`names the batteries of the ${differences.productId}`, async () => {
      const { device } = await pair({ ...MODELS[model], ...differences });
      assert.deepEqual(device.energy.batteries, batteries);
    });
  }

  it('lists a model under one driver, and tells Homey what a light uses', async () => {
    const drivers = zigbeeDrivers(await startHome());
    const models = drivers.flatMap(({ zigbee }) => zigbee.productId);
    assert.deepEqual(models, [...new Set(models)]);
    for (const { id, energy } of drivers.filter((driver) => driver.class === 'light')) assert.ok(energy.approximation.usageOn > 0, id);
  });

  it('binds a light on the one endpoint that each of its makers uses', async () => {
    const endpointOf = { 'IKEA of Sweden': '1', Philips: '11', 'Signify Netherlands B.V.': '11' };
    for (const { id, zigbee } of zigbeeDrivers(await startHome()).filter((driver) => driver.class === 'light')) {
      const makers = [zigbee.manufacturerName].flat();
      for (const maker of makers) assert.deepEqual(Object.keys(zigbee.endpoints), [endpointOf[maker]], id);
    }
  });

  for (const [lacks, endpoints] of [['an endpoint', { 11: [0, 6, 8] }], ['a cluster', { 1: [0, 6] }]]) {
    it(`cannot pair a node that lacks ${lacks} which the manifest binds`, async () => {
      await assert.rejects(pair({ ...MODELS.dimmableLight, endpoints }), /create_bindings_failed/);
    });
  }

  it('offers a device only the kinds of event that it has', async () => {
    for (const { id, capabilities, settings, class: deviceClass } of zigbeeDrivers(await startHome())) {
      const kinds = new Set(['queue', ...capabilities.map(kindOf), ...deviceClass === 'remote' ? ['presses'] : []]);
      if (kinds.has('measurements')) kinds.add('replace_measurements');
      const offered = settings.flatMap(({ children }) => children).map((setting) => setting.id).filter((name) => name.startsWith('event_'));
      assert.deepEqual(offered.sort(), [...kinds].map((kind) => `event_${kind}`).sort(), id);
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
  });
});
