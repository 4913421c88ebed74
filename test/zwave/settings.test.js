'use strict';

const assert = require('node:assert/strict');

const { FIRMWARES, MODELS } = require('../../.sandboxbuild/zwave');
const { HOUR, pair } = require('./support');

const SHUTTERS = [['5.1 and later', MODELS.shutter, '0'], ['before 5.1', FIRMWARES.shutterBefore51, '2']];

const held = (node, index) => node.parameters.get(index).readIntBE(0, node.parameters.get(index).length);
const boxes = (device, id) => Object.keys(device.settings).filter((key) => key.startsWith(`${id}_bit`)).map((key) => Number(device.settings[key])).join('');

describe('Z-Wave settings show what the node holds', () => {
  for (const [firmware, model, expected] of SHUTTERS) {
    it(`for the kind of switch of a shutter with firmware ${firmware}`, async () => {
      const { device } = await pair(model);
      assert.equal(device.settings.switch_type, expected);
    });
  }

  it('on a device that was paired when the app still assumed, without changing the node', async () => {
    const { home, device, atStart } = await pair('shutter', { settings: { switch_type: '2' } });
    assert.deepEqual([device.settings.switch_type, atStart.filter((frame) => frame.startsWith('7004')), home.notifications], ['0', [], []]);
  });

  it('in fractions, below zero, and from a parameter that older firmware keeps in one byte', async () => {
    const prepare = ({ parameters }) => parameters.set(1, Buffer.from([200])).set(66, Buffer.from('ffe9', 'hex'));
    const { device: { settings } } = await pair(FIRMWARES.motionBefore32, { prepare });
    assert.deepEqual([settings.motion_sensitivity, settings.temperature_offset, settings.tamper_sensitivity], [200, -2.3, 15]);
  });

  it('within half a day of a change that was made elsewhere', async () => {
    const { home, device, node } = await pair('lock');
    node.parameters.set(6, Buffer.from('0000001e', 'hex'));
    await home.tick(12 * HOUR);
    assert.equal(device.settings.auto_lock, 30);
  });

  it('when a calibration has ended, and then no longer ask every minute', async () => {
    const { home, device, sent } = await pair('shutter');
    await device.setSettings({ calibration: '2' });
    await home.tick(130_000);
    assert.equal(device.settings.calibration, '1');
    await home.tick(HOUR);
    sent();
    await home.tick(HOUR);
    assert.ok(!sent().includes('700596'));
  });

  it('but leave a dropdown alone that has no such choice', async () => {
    const { device } = await pair('plug', { prepare: ({ parameters }) => parameters.set(41, Buffer.from([77])) });
    assert.equal(device.settings.ring_color, '1');
  });

  it('and keep a save that comes while the node is being read', async () => {
    const { home, device, node } = await pair('dimmer', { prepare: ({ radio }) => Object.assign(radio, { latencyMs: 300 }) });
    await home.tick(1000);
    await home.until(device.setSettings({ dimming_time: 9, power_step: 7 }));
    await home.tick(60_000);
    assert.deepEqual([device.settings.dimming_time, held(node, 125), device.settings.power_step, held(node, 91)], [9, 9, 7, 7]);
  });
});

describe('a Z-Wave setting that the node lacks', () => {
  for (const answersWithFirstParameter of [false, true]) {
    const prepare = (node) => Object.assign(node, { answersWithFirstParameter });
    const how = answersWithFirstParameter ? 'tells of another' : 'stays silent';

    it(`is not saved, nor is the rest of that save, when the node ${how}`, async () => {
      const { home, device, node } = await pair(FIRMWARES.lockSince022, { prepare });
      const saved = device.setSettings({ auto_lock: 30, twist_assist: true });
      await assert.rejects(home.until(saved), /does not have the setting "Twist assist"/);
      await home.tick(60_000);
      assert.deepEqual([device.settings.twist_assist, device.settings.auto_lock, held(node, 6)], [false, 0, 0]);
      assert.deepEqual(home.notifications, []);
    });

    it(`is taken back with a notice if it was saved earlier, and is not asked for again, when the node ${how}`, async () => {
      const { home, device, sent } = await pair(FIRMWARES.lockSince022, { prepare, name: 'Front door', settings: { twist_assist: true } });
      await home.tick(72 * HOUR);
      assert.equal(device.settings.twist_assist, false);
      assert.match(home.notifications.join('\n'), /^The firmware of \*\*Front door\*\* does not have the setting "Twist assist"[^\n]*$/);
      assert.ok(!sent().includes('700501'));
    });
  }

  it('is not mistaken for one whose answer was lost', async () => {
    const { home, device, node } = await pair('lock');
    await device.setSettings({ twist_assist: true });
    node.radio.reachable = false;
    await home.tick(72 * HOUR);
    node.radio.reachable = true;
    await home.tick(12 * HOUR);
    assert.deepEqual([device.settings.twist_assist, home.notifications], [true, []]);
  });

  it('includes Always on of a plug from before 3.2, whose parameter 1 means the opposite', async () => {
    const { home, device, node, set } = await pair(FIRMWARES.plugBefore32);
    await assert.rejects(device.setSettings({ always_on: true }), /does not have the setting "Always on"/);
    await home.tick(HOUR);
    await set('onoff', false);
    assert.deepEqual([device.settings.always_on, held(node, 1)], [false, 1]);
  });

  it('is told in Dutch', async () => {
    const { device } = await pair(FIRMWARES.lockSince022, { home: { language: 'nl' } });
    await assert.rejects(device.setSettings({ twist_assist: true }), /heeft de instelling ".+" niet/);
  });
});

describe('a Z-Wave value that the node does not take', () => {
  it('is not saved', async () => {
    const { device } = await pair({ ...MODELS.dimmer, ranges: { 131: [0, 50] } });
    await assert.rejects(device.setSettings({ minimum_level: 80 }), /does not take this value for "Lowest level"/);
    assert.equal(device.settings.minimum_level, 0);
  });

  it('is taken back with a notice when a sleeper wakes, and is not sent again', async () => {
    const { home, device, node, sent } = await pair(FIRMWARES.motionBefore32, { name: 'Hall' });
    node.sleep();
    await device.setSettings({ motion_sensitivity: 50 });
    await home.tick(48 * HOUR);
    assert.equal(device.settings.motion_sensitivity, 10);
    assert.match(home.notifications.join('\n'), /^\*\*Hall\*\* did not take your value for "Motion threshold"[^\n]*$/);
    assert.equal(sent().filter((frame) => frame.startsWith('7004')).length, 1);
  });
});

describe('the presses that a Z-Wave node reports', () => {
  for (const [model, id, index, all] of [['switch', 'scenes_s1', 28, 15], ['switch', 'scenes_s2', 29, 15], ['shutter', 'scenes_s1', 40, 15], ['shutter', 'scenes_s2', 41, 15], ['button', 'scenes', 1, 127]]) {
    it(`are checkboxes for ${id} of the ${model}, and the number follows`, async () => {
      const { home, device, node } = await pair(model);
      await device.setSettings({ [`${id}_bit1`]: false });
      await home.tick();
      assert.deepEqual([held(node, index), device.settings[id]], [all - 2, all - 2]);
    });
  }

  it('can still be set as a number, and the checkboxes follow', async () => {
    const { home, device, node } = await pair('switch');
    await device.setSettings({ scenes_s1: 9 });
    await home.tick();
    assert.deepEqual([held(node, 28), boxes(device, 'scenes_s1'), boxes(device, 'scenes_s2')], [9, '1001', '1111']);
  });

  it('follow the checkboxes when a save has both', async () => {
    const { home, device, node } = await pair('switch');
    await device.setSettings({ scenes_s1: 0, scenes_s1_bit3: false });
    await home.tick();
    assert.deepEqual([held(node, 28), device.settings.scenes_s1], [7, 7]);
  });

  it('reach a sleeper after a restart', async () => {
    const { home, device, node } = await pair('button');
    node.sleep();
    assert.match(await device.setSettings({ scenes_bit4: false }), /asleep/);
    await home.tick();
    await home.restart();
    node.wake();
    await home.tick();
    assert.deepEqual([held(node, 1), boxes(device, 'scenes')], [111, '1111011']);
  });

  it('are ticked from the number of a device that was paired before the checkboxes, with what it has yet to get', async () => {
    const { home, device, node } = await pair('button');
    node.sleep();
    home.powerOff();
    Object.assign(device.settings, { scenes: 97 });
    Object.assign(device.store, { unsent_settings: ['scenes'] });
    await home.powerOn();
    assert.equal(boxes(device, 'scenes'), '1000011');
    node.wake();
    await home.tick();
    assert.equal(held(node, 1), 97);
  });
});
