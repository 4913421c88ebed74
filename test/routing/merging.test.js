'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');

const fc = require('fast-check');

const { lightCommand } = require('../../.homeybuild/lib/devices/light-command');
const { stopHomes } = require('../support/home');
const { startRig, noAnswer, LIGHT, DEBOUNCE_MS } = require('./rig');

const settings = { command_queue: 'radio' };

describe('the rule for lights', () => {
  const cases = [
    [{}, undefined],
    [{ onoff: true }, { on: true }],
    [{ onoff: false }, { on: false }],
    [{ dim: 0.5 }, { on: true, dim: 0.5 }],
    [{ dim: 0 }, { on: false }],
    [{ onoff: true, dim: 0.5 }, { on: true, dim: 0.5 }],
    [{ onoff: true, dim: 0 }, { on: true }],
    [{ onoff: false, dim: 0.5 }, { on: false }],
  ];
  for (const [wish, command] of cases) {
    it(`makes ${JSON.stringify(command)} of ${JSON.stringify(wish)}`, () => assert.deepEqual(lightCommand(wish), command));
  }
});

/** Asks each wish in turn while the queue is busy for `seconds`, and lets the queue run empty. */
async function askInTurn(rig, lamp, wishes, seconds) {
  await rig.occupy('radio', seconds);
  const calls = [];
  for (const wish of wishes) {
    calls.push(lamp.ask(...wish));
    await rig.pass(DEBOUNCE_MS);
    assert.ok((await rig.waiting('radio')).length <= 1);
  }
  await rig.pass((seconds + 1) * 1000);
  assert.deepEqual(calls.map(({ outcome }) => outcome), wishes.map(() => 'ok'));
}

for (const nestCapabilityListeners of [false, true]) {
  describe(`merging into a waiting command, with ${nestCapabilityListeners ? 'nested' : 'plain'} multiple listeners`, () => {
    const cases = {
      'off, then dim, ends on': [[['onoff', false], ['dim', 0.8]], { onoff: true, dim: 0.8 }, { onoff: true, dim: 0.8 }],
      'dim, then off, ends off': [[['dim', 0.8], ['onoff', false]], { dim: 0.8, onoff: false }, { onoff: false, dim: 0.2 }],
      'on, then dim to 0, ends off': [[['onoff', true], ['dim', 0]], { onoff: false, dim: 0 }, { onoff: false, dim: 0 }],
      'dim to 0, then on, ends on': [[['dim', 0], ['onoff', true]], { dim: 0, onoff: true }, { onoff: true, dim: 0.2 }],
      'a colour, then a white, ends white': [
        [['light_mode', 'color'], ['light_hue', 0.6], ['light_temperature', 0.9]],
        { light_temperature: 0.9 },
        { light_mode: 'temperature', light_temperature: 0.9, light_hue: 0.1 },
      ],
      'a white, then a colour, ends in colour': [
        [['light_temperature', 0.9], ['dim', 0.5], ['light_hue', 0.6], ['light_saturation', 1]],
        { dim: 0.5, light_hue: 0.6, light_saturation: 1 },
        { light_mode: 'color', light_hue: 0.6, light_temperature: 0.3 },
      ],
    };
    for (const [title, [wishes, command, shown]] of Object.entries(cases)) {
      for (const seconds of [5, 20]) {
        it(`${title}, after ${seconds} s`, async () => {
          const rig = await startRig({ nestCapabilityListeners });
          const values = { onoff: true, dim: 0.2, light_hue: 0.1, light_temperature: 0.3, light_mode: 'color' };
          const lamp = await rig.add({ settings, grouped: LIGHT, values });
          await askInTurn(rig, lamp, wishes, seconds);
          assert.deepEqual(rig.values().map(Object.entries), [Object.entries(command)]);
          assert.deepEqual(lamp.values, { ...lamp.values, ...shown });
        });
      }
    }
  });
}

describe('merging into a waiting command', () => {
  it('leaves onoff leading among the cards of one Flow', async () => {
    const rig = await startRig();
    const lamp = await rig.add({ settings, grouped: LIGHT });
    await rig.home.until(Promise.all([lamp.set('onoff', false), lamp.set('dim', 0.8)]));
    assert.deepEqual([rig.values(), lamp.get('onoff')], [[{ onoff: false, dim: 0.8 }], false]);
  });

  it('calls separate listeners in the order of their latest values, each with its latest options', async () => {
    const rig = await startRig();
    const lamp = await rig.add({ settings });
    await askInTurn(rig, lamp, [['dim', 0.3, { duration: 9 }], ['target_temperature', 20], ['dim', 0.6, { duration: 500 }]], 5);
    assert.deepEqual(rig.values(), [{ target_temperature: 20 }, { dim: 0.6 }]);
    assert.deepEqual(rig.sent[1].options, { dim: { duration: 500 } });
  });

  for (const grouped of [[], ['volume_up', 'target_temperature']]) {
    it(`sends every press, in order, with ${grouped.length > 0 ? 'one listener' : 'separate listeners'}`, async () => {
      const rig = await startRig();
      const lamp = await rig.add({ settings, grouped });
      await askInTurn(rig, lamp, [['volume_up', true], ['volume_up', true], ['target_temperature', 20], ['volume_up', true]], 5);
      assert.deepEqual(rig.values(), [{ volume_up: true }, { volume_up: true }, { target_temperature: 20 }, { volume_up: true }]);
    });
  }

  it('repeats only the press that failed', async () => {
    const rig = await startRig();
    const lamp = await rig.add({ settings });
    await rig.configure('radio', 'auto_attempts', 2);
    await rig.configure('radio', 'retry_delay', 0.1);
    lamp.answer = async () => rig.sent.length === 2 && noAnswer();
    await askInTurn(rig, lamp, Array(3).fill(['volume_up', true]), 5);
    assert.equal(rig.sent.length, 4);
  });

  it('does not turn a light off as slowly as the fade that was waiting', async () => {
    const rig = await startRig();
    const lamp = await rig.add({ settings, grouped: LIGHT });
    await askInTurn(rig, lamp, [['dim', 1, { duration: 1_800_000 }], ['onoff', false]], 5);
    assert.deepEqual(rig.sent.map(({ options }) => options), [{ dim: {}, onoff: {} }]);
  });

  it('keeps its place in line, and shows the merged values under the device\'s name', async () => {
    const rig = await startRig();
    const [first, second] = [await rig.add({ name: 'First', settings }), await rig.add({ name: 'Second', settings })];
    await rig.occupy('radio', 5);
    for (const [lamp, ...wish] of [[first, 'onoff', false], [second, 'onoff', true], [first, 'dim', 0.8]]) {
      lamp.ask(...wish);
      await rig.pass();
    }
    const waiting = (await rig.waiting('radio')).map(({ source, message, kind }) => [source, message, kind]);
    assert.deepEqual(waiting, [['First', 'onoff true, dim 0.8', 'command'], ['Second', 'onoff true', 'command']]);
  });

  it('ends any series of wishes as if each had been sent by itself', async function series() {
    this.timeout(120_000);
    const wish = fc.oneof(fc.tuple(fc.constant('onoff'), fc.boolean()), fc.tuple(fc.constant('dim'), fc.constantFrom(0, 0.4, 1)));
    const anySeries = [fc.array(wish, { minLength: 1, maxLength: 5 }), fc.constantFrom([], LIGHT), fc.constantFrom(1, 5, 20)];
    await fc.assert(fc.asyncProperty(...anySeries, async (wishes, grouped, seconds) => {
      await stopHomes();
      const rig = await startRig();
      const lamp = await rig.add({ settings, grouped });
      await rig.configure('radio', 'gap', 0.3);
      await askInTurn(rig, lamp, wishes, seconds);

      const [capability, value] = wishes.at(-1);
      const on = value > 0;
      assert.deepEqual([lightCommand(rig.values().at(-1)).on, lamp.get('onoff'), lamp.get(capability)], [on, on, value]);
    }), { seed: 5, numRuns: 40 });
  });
});
