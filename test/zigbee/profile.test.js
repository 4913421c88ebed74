'use strict';

const assert = require('node:assert/strict');

const { pair, startHome } = require('./support');

const INT16 = 0x29;

const manifest = {
  id: 'weather',
  class: 'sensor',
  capabilities: ['measure_pressure', 'measure_temperature', 'measure_temperature.inside'],
  zigbee: { manufacturerName: 'Test', productId: 'Weather', endpoints: { 1: { clusters: [2, 1026, 1027], bindings: [2, 1026, 1027] } } },
};

const model = {
  driverId: 'weather',
  manufacturerName: 'Test',
  productId: 'Weather',
  power: 'mains',
  endpoints: { 1: [2, 1026, 1027] },
  attributes: {
    chip: { cluster: 2, id: 0, type: INT16, value: 20 },
    probe: { cluster: 1026, id: 0, type: INT16, value: 2000 },
    pressure: { cluster: 1027, id: 0, type: INT16, value: 1013 },
  },
};

async function pairWith(readingsOf) {
  const load = (requireInApp) => {
    const { ZigbeeDevice } = requireInApp('./lib/drivers/zigbee/zigbee-device');
    const { TEMPERATURE } = requireInApp('./lib/drivers/zigbee/readings');
    const chip = { ...TEMPERATURE, cluster: 'deviceTemperature', attribute: 'currentTemperature', parse: Number };
    return {
      Device: class extends ZigbeeDevice {
        get profile() {
          return { readings: readingsOf({ probe: TEMPERATURE, chip }) };
        }
      },
    };
  };
  return pair(model, { home: await startHome({ extraDrivers: [{ manifest, load }] }) });
}

describe('A new Zigbee driver', () => {
  it('needs only a profile to read and follow a value', async () => {
    const reporting = { minInterval: 60, maxInterval: 3600, minChange: 1 };
    const { device, change } = await pairWith(() => [
      { capability: 'measure_pressure', cluster: 'pressureMeasurement', attribute: 'measuredValue', reporting, parse: Number },
    ]);
    assert.equal(device.get('measure_pressure'), 1013);
    await change('pressure', 990);
    assert.equal(device.get('measure_pressure'), 990);
  });

  it('can feed one capability from two clusters', async () => {
    const { device, change } = await pairWith(({ probe, chip }) => [probe, chip]);
    await change('probe', 2150);
    assert.equal(device.get('measure_temperature'), 21.5);
    await change('chip', 30);
    assert.equal(device.get('measure_temperature'), 30);
  });

  it('can have a capability with a dot in its id', async () => {
    const { device, change } = await pairWith(({ probe, chip }) => [probe, { ...chip, capability: 'measure_temperature.inside' }]);
    await change('chip', 30);
    assert.deepEqual([device.get('measure_temperature'), device.get('measure_temperature.inside')], [20, 30]);
  });
});
