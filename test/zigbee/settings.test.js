'use strict';

const assert = require('node:assert/strict');

const { HOUR, MODELS, pair, SETTLE_MS, setAll } = require('./support');

async function pairAwake(model, options) {
  const sensor = await pair(model, options);
  sensor.node.connection.wake(60_000);
  return sensor;
}

describe('Zigbee settings', () => {
  for (const [model, settings, frames] of [
    ['motion', { motion_sensitivity: '1' }, ['2/1030 040b10..0230002001']],
    ['motion', { motion_led: true }, ['2/0 040b10..0233001001']],
    ['motion', { motion_sensitivity: '0', motion_hold: 300 }, ['2/1030 040b10..0230002000', '2/1030 00..021000212c01']],
    ['climate', { display_unit: 'fahrenheit' }, ['1/64529 00..020700210100']],
    ['climate', { temperature_offset: -1.5 }, ['1/64529 00..020320296aff']],
    ['climate', { humidity_offset: 0.29 }, ['1/64529 00..020420291d00']],
    ['climate', { event_queue: 'climate' }, []],
  ]) {
    it(`writes ${JSON.stringify(settings)}`, async () => {
      const { save, sent } = await pairAwake(model);
      assert.equal(await save(settings), undefined);
      assert.deepEqual(sent(), frames);
    });
  }

  it('shows the values that a sensor has when it is paired', async () => {
    const { device } = await pair('motion', { prepare: (node) => setAll(node, { sensitivity: 0, holdTime: 45, led: 1 }) });
    const { motion_sensitivity: sensitivity, motion_hold: hold, motion_led: led } = device.settings;
    assert.deepEqual([sensitivity, hold, led], ['0', 45, true]);
  });

  it('follows a value that is changed on the sensor itself', async () => {
    const { home, node, device } = await pair('climate');
    node.set('displayUnit', 1);
    await home.tick(14 * HOUR);
    assert.equal(device.settings.display_unit, 'fahrenheit');
  });

  it('shows what the sensor has made of a value that it accepted', async () => {
    const { home, node, device, save, change } = await pairAwake('motion');
    await save({ motion_hold: 5 });
    node.set('holdTime', 10);
    await home.tick(2000);
    await change('occupancy', 1);
    assert.equal(device.settings.motion_hold, 10);
  });

  it('refuses a setting that the sensor does not have, also while it sleeps', async () => {
    const { holdTime, ...attributes } = MODELS.motion.attributes;
    const { device, save } = await pair({ ...MODELS.motion, attributes });
    await assert.rejects(save({ motion_hold: 30 }), /does not have “Hold time”/);
    assert.equal(device.settings.motion_hold, 0);
  });

  it('ends a save after 10 s, also when Homey takes 25 s to give up on the frame', async () => {
    const { node, save } = await pairAwake('motion');
    Object.assign(node.connection, { powered: false, givesUpAfterMs: 25_000 });
    const start = performance.now();
    assert.match(await save({ motion_led: true }), /asleep/);
    assert.equal(performance.now() - start, 10_000);
  });

  it('names a refused setting, and keeps the old value', async () => {
    const { device, save } = await pairAwake('motion');
    await assert.rejects(save({ motion_sensitivity: '4' }), /refused the new value for “Sensitivity” \(INVALID_VALUE\)/);
    assert.equal(device.settings.motion_sensitivity, '2');
  });

  it('can name every setting that a sensor refuses', async () => {
    for (const [model, changes] of [
      ['motion', { motion_sensitivity: '1', motion_hold: 5, motion_led: true }],
      ['climate', { display_unit: 'fahrenheit', temperature_offset: 1, humidity_offset: 1 }],
    ]) {
      const { node, device, save } = await pairAwake(model);
      node.refuses.write = 'READ_ONLY';
      for (const { id, label } of device.manifest.settings[0].children) {
        await assert.rejects(save({ [id]: changes[id] }), { message: `The device refused the new value for “${label.en}” (READ_ONLY).` });
      }
    }
  });

  it('takes back the earlier writes of a save that is refused halfway', async () => {
    const { attributes } = MODELS.motion;
    const holdTime = { ...attributes.holdTime, writable: [0, 10] };
    const { home, node, save } = await pairAwake({ ...MODELS.motion, attributes: { ...attributes, holdTime } });
    await assert.rejects(save({ motion_sensitivity: '0', motion_hold: 30 }), /Hold time/);
    await home.tick(1000);
    assert.equal(node.get('sensitivity'), 2);
  });

  it('writes nothing when the queue name in the same save is refused', async () => {
    const { save, sent } = await pairAwake('motion');
    await assert.rejects(save({ motion_led: true, event_queue: 'a*' }), /\*/);
    assert.deepEqual(sent(), []);
  });

  describe('of a sleeping sensor', () => {
    it('are sent when it wakes, also after a restart, and the user is told so', async () => {
      const { home, node, device, save, change } = await pair('climate');
      assert.match(await save({ temperature_offset: 2, humidity_offset: -3 }), /asleep/);
      await home.restart();
      await home.tick(SETTLE_MS);
      assert.equal(node.get('temperatureOffset'), 0);

      await change('temperature', 2200);
      await home.tick(1000);
      assert.deepEqual([node.get('temperatureOffset'), node.get('humidityOffset'), device.settings.temperature_offset], [200, -300, 2]);
    });

    it('give way to a later save', async () => {
      const { home, node, save, change } = await pair('climate');
      await save({ temperature_offset: 2 });
      node.connection.wake();
      await save({ temperature_offset: 3 });
      await change('temperature', 2200);
      await home.tick(1000);
      assert.equal(node.get('temperatureOffset'), 300);
    });

    it('warn and show the real value when it refuses later, until a save succeeds', async () => {
      const { device, save, change } = await pair('motion');
      await save({ motion_sensitivity: '4' });
      await change('occupancy', 1);
      assert.match(device.warning, /Sensitivity/);
      assert.equal(device.settings.motion_sensitivity, '2');
      await save({ motion_sensitivity: '1' });
      assert.equal(device.warning, null);
    });
  });
});
