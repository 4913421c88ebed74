'use strict';

/* eslint-disable no-loop-func -- each test gets its own rig from a hook */

const assert = require('node:assert/strict');

const { startRig, sleep, noAnswer } = require('./rig');

for (const queue of ['', 'radio']) {
  describe(`echoes ${queue ? 'with' : 'without'} a command queue`, () => {
    const settings = { event_queue: 'events', command_queue: queue };
    let rig;
    let lamp;
    let events;

    async function reportInTurn(capability, values, intervalMs = 500) {
      for (const value of values) {
        await rig.pass(intervalMs);
        await lamp.report({ [capability]: value });
      }
    }

    beforeEach(async () => {
      rig = await startRig();
      lamp = await rig.add({ settings, values: { onoff: false, dim: 0.2, windowcoverings_set: 0, light_mode: 'color' } });
    });

    describe('are not events', () => {
      beforeEach(async () => {
        events = await rig.collect('events');
      });

      it('before the listener has resolved', async () => {
        lamp.answer = async (values) => {
          await sleep(100);
          await lamp.report(values);
          await sleep(100);
        };
        await rig.home.until(lamp.set('onoff', true));
        assert.deepEqual(await events(), []);
      });

      it('after it has resolved, also twice', async () => {
        await lamp.set('onoff', true);
        await reportInTurn('onoff', [true, true]);
        assert.deepEqual(await events(), []);
      });

      it('when they lag behind several commands', async () => {
        for (const on of [true, false, true]) await lamp.set('onoff', on);
        await reportInTurn('onoff', [true, false, true]);
        assert.deepEqual(await events(), []);
        await reportInTurn('onoff', [false, true]);
        assert.deepEqual(await events(), ['onoff false', 'onoff true']);
      });

      it('when the radio has rounded the value, however late', async () => {
        await lamp.set('dim', 0.5);
        await reportInTurn('dim', [0.51], 600_000);
        assert.deepEqual(await events(), []);
        assert.equal(lamp.get('dim'), 0.51);
      });

      it('while a light comes on and fades to its level', async () => {
        await lamp.set('dim', 0.8, { duration: 20_000 });
        await lamp.report({ onoff: true });
        await reportInTurn('dim', [0.1, 0.5, 0.8], 7000);
        assert.deepEqual(await events(), []);
      });

      it('while a light fades out', async () => {
        await lamp.set('dim', 0.8);
        await rig.pass(60_000);
        await lamp.set('dim', 0, { duration: 3000 });
        await lamp.report({ dim: 0.4, onoff: true });
        await lamp.report({ dim: 0, onoff: false });
        assert.deepEqual(await events(), []);
      });

      it('when a dimmer reports its level after on and off', async () => {
        for (const [onoff, dim] of [[true, 0.2], [false, 0], [true, 0.6]]) {
          await lamp.set('onoff', onoff);
          await lamp.report({ onoff, dim });
          await rig.pass(60_000);
        }
        assert.deepEqual(await events(), []);
      });

      it('while a blind moves and is sent back', async () => {
        await lamp.set('windowcoverings_set', 1);
        await reportInTurn('windowcoverings_set', [0.2, 0.4, 0.6], 4000);
        await lamp.set('windowcoverings_set', 0.1);
        await reportInTurn('windowcoverings_set', [0.65, 0.4, 0.11, 0.1], 4000);
        assert.deepEqual(await events(), []);
      });

      it('when a bulb works out its other colour values', async () => {
        await lamp.set('light_temperature', 0.9);
        await lamp.report({ light_mode: 'temperature', light_temperature: 0.898, light_hue: 0.08, light_saturation: 0.6 });
        assert.deepEqual(await events(), []);
      });

      it('when a device answers with its old value, and repeats that after the acknowledgement', async () => {
        lamp.answer = () => Promise.resolve().then(() => lamp.report({ onoff: false }));
        await lamp.set('onoff', true);
        await reportInTurn('onoff', [false]);
        assert.deepEqual([lamp.get('onoff'), await events()], [false, []]);
      });

      it('when a device reports the button that Homey pressed, unlike the next press', async () => {
        await lamp.set('volume_up', true);
        lamp.instance.routeButton('volume_up', 'pressed');
        assert.deepEqual(await events(), []);
        lamp.instance.routeButton('volume_up', 'pressed');
        assert.deepEqual(await events(), ['volume_up pressed']);
      });

      it('when a library writes what it expects, which is undone if the command fails', async () => {
        lamp.answer = () => Promise.all([lamp.report({ onoff: true }), noAnswer()]);
        await assert.rejects(lamp.set('dim', 0.8), /No answer/);
        await rig.pass();
        assert.deepEqual([lamp.get('onoff'), lamp.get('dim'), await events()], [false, 0.2, []]);
      });
    });

    describe('leave an outside change an event', () => {
      beforeEach(async () => {
        events = await rig.collect('events');
      });

      it('of another capability during a command', async () => {
        lamp.answer = () => lamp.report({ measure_power: 9, alarm_motion: true });
        await lamp.set('onoff', true);
        assert.deepEqual(await events(), ['measure_power 9', 'alarm_motion true']);
      });

      it('between the echo and the acknowledgement, and keep showing it', async () => {
        lamp.answer = () => sleep(2000);
        const call = lamp.ask('onoff', true);
        await reportInTurn('onoff', [true, false]);
        await rig.pass(1000);
        assert.deepEqual([call.outcome, lamp.get('onoff'), await events()], ['ok', false, ['onoff false']]);
      });

      it('right after a command that had no echo', async () => {
        await lamp.set('onoff', true);
        await reportInTurn('onoff', [false, true]);
        assert.deepEqual(await events(), ['onoff false', 'onoff true']);
      });

      it('when a blind is turned back on its way', async () => {
        await lamp.set('windowcoverings_set', 1);
        await reportInTurn('windowcoverings_set', [0.3, 0.5, 0.4, 0.6]);
        assert.deepEqual(await events(), ['windowcoverings_set 0.4', 'windowcoverings_set 0.6']);
      });

      it('once the device has been silent for 5 s', async () => {
        await lamp.set('dim', 0.8);
        await reportInTurn('dim', [0.5], 5001);
        assert.deepEqual(await events(), ['dim 0.5']);
      });

      it('when someone does by hand what a command failed to do', async () => {
        lamp.answer = noAnswer;
        await assert.rejects(lamp.set('onoff', true));
        await reportInTurn('onoff', [true]);
        assert.deepEqual(await events(), ['onoff true']);
      });
    });

    for (const [when, echoMs] of [['before', 50], ['after', 1500]]) {
      it(`do not feed a Flow that answers each event with a command, when they come ${when} the acknowledgement`, async () => {
        await rig.configure('events', 'auto_handle', 0);
        lamp.answer = (values) => {
          setTimeout(() => lamp.report(values), echoMs);
          return sleep(100);
        };
        await rig.home.addFlow({
          trigger: { card: 'message_processing', args: { queue: 'events' } },
          actions: [({ message }) => lamp.set('onoff', message !== 'true')],
        });
        await lamp.report({ onoff: true });
        await rig.pass(60_000);
        assert.deepEqual(rig.values(), [{ onoff: false }]);
        assert.equal(lamp.get('onoff'), false);
      });
    }
  });
}
