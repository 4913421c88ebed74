'use strict';

const assert = require('node:assert/strict');

const { MODELS, pairZwave } = require('../../.sandboxbuild/zwave');
const { startHome } = require('../support/home');
const { POLL_TIMER, pair } = require('./support');

const changedParameters = (node) => Object.fromEntries([...node.parameters]
  .map(([index, bytes]) => [index, bytes.readIntBE(0, bytes.length)])
  .filter(([index, value]) => value !== node.model.parameters[index][1]));

const isAboutValue = (frame) => !frame.startsWith('70');

const EXPECTED = {
  plug: { lifeline: 'single', parameters: {} },
  dimmer: { lifeline: 'single', parameters: { 80: 3, 90: 1, 101: 12 } },
  switch: { lifeline: 'multi-channel', parameters: { 28: 15, 29: 15 } },
  motion: { lifeline: 'single', parameters: { 64: 3600 }, wakeUpInterval: 7200 },
  lock: { lifeline: 'single', parameters: {} },
  shutter: { lifeline: 'multi-channel', parameters: { 40: 15, 41: 15 } },
  button: { lifeline: 'single', parameters: {}, wakeUpInterval: 21600 },
};
const PAIRINGS = Object.entries(EXPECTED);
const EVENT_KINDS = Object.entries({
  plug: 'states measurements',
  dimmer: 'states measurements',
  switch: 'presses states measurements',
  motion: 'alarms measurements',
  lock: 'alarms states measurements',
  shutter: 'presses states measurements',
  button: 'presses measurements',
});

describe('Z-Wave pairing', () => {
  for (const [model, { lifeline, parameters, wakeUpInterval }] of PAIRINGS) {
    it(`finds the driver of the ${model} by its ids and sets the node up`, async () => {
      const { home, node, device, endpoints } = await pair(model);
      assert.equal(device.driverId, `zwave_${model}`);
      assert.equal(device.available, true);
      assert.deepEqual([...node.associations], [[1, lifeline]]);
      assert.deepEqual(changedParameters(node), parameters);
      assert.equal(node.wakeUpInterval, wakeUpInterval);
      assert.deepEqual(home.errors, []);
      assert.equal(home.timerCount, wakeUpInterval ? 0 : POLL_TIMER * (1 + Object.keys(endpoints).length));
    });

    it(`explains adding, removing and each association group of the ${model}, and keeps Athom's rules`, async () => {
      const { device: { manifest } } = await pair(model);
      const { learnmode, unlearnmode, associationGroupsOptions } = manifest.zwave;
      const hints = Object.values(associationGroupsOptions).map(({ hint }) => hint);
      assert.equal(hints.length, MODELS[model].groups);
      for (const text of [learnmode.instruction, unlearnmode.instruction, ...hints]) assert.deepEqual(Object.keys(text), ['en', 'nl']);

      const batteryCapabilities = manifest.capabilities.filter((id) => id.endsWith('_battery'));
      assert.deepEqual(batteryCapabilities, MODELS[model].classes.BATTERY ? ['measure_battery'] : []);
      assert.equal(manifest.energy?.batteries.length > 0, batteryCapabilities.length > 0);
      assert.ok(!manifest.capabilities.includes('windowcoverings_state'));
    });
  }

  for (const [model, kinds] of EVENT_KINDS) {
    it(`offers only the kinds of event that the ${model} has`, async () => {
      const { device } = await pair(model);
      const offered = ['presses', 'alarms', 'states', 'measurements'].filter((kind) => `event_${kind}` in device.settings);
      assert.equal(offered.join(' '), kinds);
    });
  }

  for (const [model, ids] of [
    ['plug', [271, 1538, 4100]], ['plug', [271, 1538, 8195]], ['motion', [271, 2049, 20482]],
    ['switch', [271, 515, 20480]], ['button', [271, 3841, 20480]], ['dimmer', [134, 499, 15]],
  ]) {
    it(`pairs a ${model} with the ids ${ids.join(', ')}`, async () => {
      const { device } = await pair({ ...MODELS[model], ids });
      assert.deepEqual([device.driverId, device.available], [`zwave_${model}`, true]);
    });
  }

  it('finds no driver for other ids', async () => {
    const stranger = { ...MODELS.plug, ids: [271, 1538, 1] };
    await assert.rejects(pairZwave(await startHome(), stranger), /No driver has the Z-Wave ids 271, 1538, 1/);
  });
});

describe('Z-Wave start-up', () => {
  const prepare = (node) => Object.assign(node.output(), { level: 0xff, watts: 60, kwh: 1.25 });

  for (const emitsAnswers of [true, false]) {
    it(`reads each value once if Homey ${emitsAnswers ? 'also emits' : 'does not emit'} the answers`, async () => {
      const { device, atStart } = await pair('plug', { prepare, emitsAnswers });
      assert.deepEqual(atStart.filter(isAboutValue), ['2502', '31040400', '320100']);
      assert.deepEqual(device.values, { onoff: true, measure_power: 60, meter_power: 1.25, 'button.reset_meter': null });
    });
  }

  it('takes reports and commands while its first read is still on its way', async () => {
    const { device, hear, set } = await pair('plug', { prepare: (node) => Object.assign(node.radio, { latencyMs: 3000 }) });
    await hear('3105042200f5');
    assert.equal(device.get('measure_power'), 24.5);
    await set('onoff', true);
    assert.equal(device.get('onoff'), true);
  });

  it('stays usable when the node does not answer at the start', async () => {
    const { device, node, set } = await pair('plug', { prepare: ({ radio }) => Object.assign(radio, { reachable: false }) });
    assert.deepEqual([device.available, device.get('onoff')], [true, null]);
    node.radio.reachable = true;
    await set('onoff', true);
    assert.equal(device.get('onoff'), true);
  });

  it('is unavailable, and says what to do, when its main command class is missing', async () => {
    const { device } = await pair('plug', { versions: { SWITCH_BINARY: undefined } });
    assert.equal(device.available, false);
    assert.match(device.unavailableMessage, /pair it again/);
  });

  it('works without a lesser command class', async () => {
    const { home, device } = await pair('plug', { versions: { METER: undefined }, prepare });
    assert.deepEqual([device.available, device.get('measure_power'), device.get('meter_power')], [true, 60, null]);
    await assert.rejects(home.runAction('zwave_plug_reset_meter', { device }), /does not have that function/);
  });

  it('is unavailable when Homey cannot give its node', async () => {
    const device = await (await startHome()).addDevice('zwave_plug');
    assert.equal(device.available, false);
    await assert.rejects(device.setSettings({ always_on: true }), /no connection/);
  });

  it('leaves a sleeping node alone, and reads it when it wakes', async () => {
    const { home, device, node, sent } = await pair('motion');
    node.sleep();
    node.sensors.temperature = 17.5;
    await home.restart();
    assert.deepEqual([sent(), home.errors], [[], []]);

    node.wake();
    await home.tick();
    assert.deepEqual(sent().filter(isAboutValue), ['31040100', '31040308', '8002']);
    assert.equal(device.get('measure_temperature'), 17.5);
  });

  it('asks for its values, and not for its settings, at the next wake-up', async () => {
    const { home, device, node, sent } = await pair('motion');
    node.sensors.battery = 80;
    await home.tick(7_215_000);
    assert.deepEqual(sent(), ['31040100', '31040308', '8002']);
    assert.equal(device.get('measure_battery'), 80);
  });
});
