'use strict';

const assert = require('node:assert/strict');

const { pair } = require('./support');

const writes = (frames) => frames.filter((frame) => frame.startsWith('7004'));

/** For each setting: a value, and the parameter number, size and bytes that it must become. */
const PARAMETERS = Object.entries({
  plug: {
    always_on: [true, '01 01 01'],
    restore_state: [false, '02 01 00'],
    ring_color: ['9', '29 01 09'],
    power_change: [100, '0b 01 64'],
    power_interval: [600, '0c 02 0258'],
    kwh_step: [0.29, '0d 02 001d'],
  },
  dimmer: {
    dimming_time: [200, '7d 01 c8'],
    minimum_level: [10, '83 01 0a'],
    maximum_level: [80, '84 01 50'],
    after_power_cut: ['2', '14 01 02'],
    power_step: [32000, '5b 02 7d00'],
  },
  switch: {
    restore_state: [false, '09 01 00'],
    switch_type: ['0', '14 01 00'],
    scenes_s1: [9, '1c 01 09'],
    scenes_s2: [0, '1d 01 00'],
    power_change: [50, '32 01 32'],
    power_change_2: [5, '36 01 05'],
    power_interval: [300, '3a 02 012c'],
  },
  motion: {
    motion_sensitivity: [255, '01 02 00ff'],
    motion_hold: [32767, '06 02 7fff'],
    tamper_sensitivity: [121, '14 01 79'],
    luminance_step: [50, '28 02 0032'],
    temperature_interval: [900, '40 02 0384'],
    temperature_offset: [-2.3, '42 02 ffe9'],
  },
  lock: {
    auto_lock: [2147483647, '06 04 7fffffff'],
    hold_latch: [5, '02 04 00000005'],
    twist_assist: [true, '01 01 01'],
    block_to_block: [true, '03 01 01'],
    bluetooth_always: [true, '05 01 01'],
  },
  shutter: {
    operating_mode: ['2', '97 01 02'],
    swap_outputs: [true, '19 01 01'],
    calibration: ['2', '96 01 02'],
    switch_type: ['1', '14 01 01'],
    swap_inputs: [true, '18 01 01'],
    scenes_s1: [1, '28 01 01'],
    scenes_s2: [3, '29 01 03'],
  },
  button: {
    scenes: [97, '01 01 61'],
    single_press_action: ['1', '0a 01 01'],
    single_press_level: [99, '0b 02 0063'],
    double_press_action: ['2', '0c 01 02'],
  },
});

const parameterSettings = ({ manifest }) => manifest.settings.flatMap((setting) => setting.children ?? setting)
  .filter(({ zwave }) => zwave);

describe('Z-Wave settings', () => {
  for (const [model, settings] of PARAMETERS) {
    it(`sends the bytes of each parameter of the ${model}`, async () => {
      const { device, node, sent } = await pair(model);
      assert.deepEqual(parameterSettings(device).map(({ id }) => id), Object.keys(settings));
      for (const [id, [value, expected]] of Object.entries(settings)) {
        const [index, size, bytes] = expected.split(' ');
        await device.setSettings({ [id]: value });
        assert.deepEqual(writes(sent()), [`7004${index}${size}${bytes}`], id);
        assert.equal(node.parameters.get(parseInt(index, 16)).toString('hex'), bytes, id);
      }
    });

    it(`has defaults that are those of a newly paired ${model}`, async () => {
      const { device, node } = await pair(model);
      for (const { id, value, attr, zwave: { index, size } } of parameterSettings(device)) {
        assert.equal(Math.round(value / (attr?.step ?? 1)), node.parameters.get(index).readIntBE(0, size), id);
      }
    });
  }

  it('sends both ends of a negative range, and rounds a fraction', async () => {
    const { device, sent } = await pair('motion');
    await device.setSettings({ temperature_offset: -100 });
    await device.setSettings({ temperature_offset: 100, motion_hold: 9.6 });
    assert.deepEqual(writes(sent()), ['70044202fc18', '70040602000a', '7004420203e8']);
  });

  for (const [language, message] of [['en', /did not receive "Always on"/], ['nl', /"Altijd aan" niet ontvangen/]]) {
    it(`names the setting that did not arrive (${language})`, async () => {
      const { device, node } = await pair('plug', { home: { language } });
      node.radio.reachable = false;
      await assert.rejects(device.setSettings({ always_on: true, power_change: 50 }), message);
      assert.equal(device.settings.always_on, false);
    });
  }

  it('sends nothing when the same save has a bad queue name', async () => {
    const { device, sent } = await pair('plug');
    await assert.rejects(device.setSettings({ always_on: true, event_queue: 'a*' }), /\*/);
    assert.deepEqual(sent(), []);
  });

  describe('on a sleeping node', () => {
    it('says that they wait, and sends the last value once it wakes', async () => {
      const { home, device, node, sent } = await pair('motion');
      node.sleep();
      assert.match(await device.setSettings({ motion_hold: 60 }), /asleep/);
      await device.setSettings({ motion_hold: 90 });
      assert.deepEqual(sent(), []);

      await home.tick(3 * 7_215_000);
      assert.deepEqual(writes(sent()), ['70040602005a']);
    });

    it('keeps them across a restart and a failed transmission', async () => {
      const { home, device, node } = await pair('button');
      node.sleep();
      await device.setSettings({ single_press_level: 50, double_press_action: '0' });
      await home.restart();
      node.radio.failures = 1;
      node.press('pressed_4');
      await home.tick(15_000);
      assert.equal(node.parameters.get(11).toString('hex'), '00ff');

      node.press('pressed_4');
      await home.tick();
      assert.deepEqual([11, 12].map((index) => node.parameters.get(index).toString('hex')), ['0032', '00']);
    });

    it('does not say that a queue setting waits', async () => {
      const { device, node } = await pair('motion');
      node.sleep();
      assert.equal(await device.setSettings({ event_queue: 'events' }), undefined);
    });
  });
});
