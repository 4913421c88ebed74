'use strict';

/* eslint-disable no-loop-func -- each test gets its own rig from a hook */

const assert = require('node:assert/strict');
const fc = require('fast-check');

const { stopHomes } = require('../support/home');
const { readCommand } = require('../../.homeybuild/lib/devices/commands/command');
const { startRig, times, DIALECTS } = require('./rig');

const SPEAKER = { class: 'speaker', capabilities: { volume_up: null, volume_set: 0.1 } };

for (const [dialect, platformVersion] of DIALECTS) {
  describe(`a card's command, in dialect ${dialect}`, () => {
    let rig;
    let home;
    let lamp;

    const history = async () => JSON.stringify(await home.api('GET', '/history'));

    beforeEach(async () => {
      rig = await startRig({ platformVersion });
      ({ home } = rig);
      lamp = await rig.lamp('A');
    });

    describe('and a newer one', () => {
      it('is not sent when the newer overtakes it, also from another queue', async () => {
        await rig.pause('slow');
        await rig.set('A', 'dim', '10%', 'slow');
        await rig.set('A', 'dim', '20%', 'slow');
        await rig.turn('A', 'off', 'slow');
        await rig.turn('A', 'on');
        await rig.resume('slow');
        assert.deepEqual([await rig.sent(), rig.failures(), rig.notices()], [['A onoff true', 'A dim 0.2'], [], []]);
      });

      it('does not switch a light back on with an old level', async () => {
        await rig.pause('slow');
        await rig.set('A', 'dim', '80%', 'slow');
        await rig.turn('A', 'off');
        await home.tick(1000);
        await rig.resume('slow');
        assert.deepEqual(await rig.sent(), ['A onoff false']);
      });

      it('is still sent when the newer waits for later in another queue', async () => {
        await home.runAction('message_place_timed', { queue: 'devices', message: 'busy', seconds: 5 });
        await rig.pause('later');
        await rig.turn('A', 'on');
        await rig.turn('A', 'off', 'later');
        assert.deepEqual(await rig.sent(), ['A onoff true']);
        await rig.resume('later');
        assert.deepEqual(await rig.sent(), ['A onoff true', 'A onoff false']);
      });

      for (const target of ['A', 'Lights in Kitchen']) {
        it(`is not retried once it is overtaken, for ${target}`, async () => {
          await rig.configure({ retry_delay: 5 });
          lamp.fault = times(1, 'fail');
          await rig.turn(target, 'off');
          await home.tick(1000);
          await rig.turn(target, 'on');
          assert.deepEqual([await rig.sent(), rig.failures(), rig.notices()], [['A onoff false', 'A onoff true'], [], []]);
        });
      }

      it('is withdrawn without a failure while Homey is too busy for it', async () => {
        await rig.configure({ auto_attempts: 1 });
        let isBusy = true;
        home.webApi.fault = ({ method }) => (isBusy && method === 'PUT' ? 429 : undefined);
        await rig.turn('A', 'off');
        await rig.turn('A', 'on');
        isBusy = false;
        assert.deepEqual([await rig.sent(), rig.failures()], [['A onoff true'], []]);
      });

      it('never overlaps with it, in a queue that starts several at once or in another queue', async () => {
        const speaker = await rig.add('Speaker', { ...SPEAKER, latency: 2 });
        await rig.configure({ at_once: 5 });
        for (const queue of ['devices', 'devices', 'other']) await rig.set('Speaker', 'volume_up', 'press', queue);
        await home.tick(60_000);
        assert.deepEqual(speaker.commands.map(({ at }) => at - speaker.commands[0].at), [0, 2000, 4000]);
      });

      it('keeps its order past a retry in a queue that starts several at once', async () => {
        const speaker = await rig.add('Speaker', SPEAKER);
        speaker.fault = times(1, 'fail');
        await rig.configure({ at_once: 5, retry_delay: 5 });
        await rig.set('Speaker', 'volume_set', '50%');
        await rig.set('Speaker', 'volume_up', 'press');
        assert.deepEqual(await rig.sent(), ['Speaker volume_set 0.5', 'Speaker volume_set 0.5', 'Speaker volume_up true']);
      });

      for (const steps of [[['volume_set', 0.5], ['volume_up', true]], [['volume_up', true], ['volume_set', 0.5]]]) {
        for (const [failures, failed] of [[1, []], [2, ['error']]]) {
          it(`is not followed by a zone's retry of ${steps[0][0]} that fails ${failures} times`, async () => {
            (await rig.add('Speaker', SPEAKER)).fault = times(failures, 'fail');
            await rig.configure({ retry_delay: 5 });
            await rig.set('Speakers in Kitchen', ...steps[0]);
            await rig.set('Speaker', ...steps[1]);
            const [first, second] = steps.map((step) => `Speaker ${step.join(' ')}`);
            assert.deepEqual([await rig.sent(), rig.failures()], [[first, first, second], failed]);
          });
        }
      }
    });

    describe('that fails', () => {
      it("gets three attempts, and then tells a Flow, the history and the timeline in the driver's words", async () => {
        lamp.fault = new Error('Bridge offline');
        await rig.turn('A', 'off');
        assert.deepEqual([(await rig.sent()).length, rig.failures()], [3, ['error']]);
        assert.deepEqual(rig.notices(), ['**A** did not get the command "Off". Bridge offline']);
        assert.match(await history(), /Bridge offline/);
      });

      it("gets the queue's own attempts, of which 429 and a new token use none", async () => {
        await rig.configure({ auto_attempts: 1 });
        await rig.pause();
        await rig.turn('A', 'off');
        home.webApi.expireTokens();
        home.webApi.fault = times(6, 429);
        await rig.resume();
        assert.deepEqual([await rig.sent(), rig.failures()], [['A onoff false'], []]);
        lamp.fault = 'fail';
        await rig.turn('A', 'on');
        assert.deepEqual([(await rig.sent()).length, rig.failures()], [2, ['error']]);
      });

      it('is retried in place for one device, and after the others for a zone', async () => {
        await rig.lamp('B');
        lamp.fault = times(1, 'fail');
        await rig.turn('A', 'on');
        await rig.turn('B', 'on');
        assert.deepEqual(await rig.sent(), ['A onoff true', 'A onoff true', 'B onoff true']);
        lamp.fault = times(1, 'no-answer');
        await rig.turn('Lights in Kitchen', 'off');
        assert.deepEqual((await rig.sent()).slice(3), ['A onoff false', 'B onoff false', 'A onoff false']);
      });

      for (const [fault, presses] of [['lost-answer', 1], [new Error('Request timed out'), 1], [new Error('Not playing'), 3]]) {
        it(`is a press that is sent ${presses} times after ${fault}`, async () => {
          (await rig.add('Speaker', SPEAKER)).fault = fault;
          await rig.set('Speaker', 'volume_up', 'press');
          assert.deepEqual([(await rig.sent()).length, rig.failures()], [presses, ['error']]);
        });
      }

      it('is reported for a device that is unavailable or gone by its turn', async () => {
        const gone = await rig.lamp('Gone');
        Object.assign(lamp, { available: false, unavailableMessage: 'Unplugged' });
        await rig.pause();
        await rig.turn('Lights in Kitchen', 'off');
        home.devices.remove(gone);
        await rig.resume();
        await home.tick(60_000);
        assert.deepEqual(rig.failures(), ['error', 'error']);
        assert.match(rig.notices().join('\n'), /Gone.*no longer knows this device.*\n.*A.*Unplugged/);
      });

      it('gives few notices for a whole zone, and one when Homey is the cause', async () => {
        lamp.fault = 'fail';
        for (const name of 'BCDEFG') (await rig.lamp(name)).fault = 'fail';
        await rig.turn('Lights in Kitchen', 'off');
        await home.tick(60_000);
        assert.deepEqual([rig.failures().length, rig.notices().length], [7, 4]);
        assert.match(rig.notices()[3], /More devices of \*\*Lights in Kitchen/);
        await rig.turn('Lights in Kitchen', 'off');
        home.webApi.down = true;
        await home.tick(60_000);
        assert.deepEqual([rig.failures().length, rig.notices().length], [14, 5]);
      });

      it('gives a notice when it expires, and none when the user clears it', async () => {
        await rig.pause();
        await rig.turn('A', 'off');
        await home.runAction('queue_clear', { queue: 'devices' });
        await rig.set('A', 'dim', '5%');
        await home.tick(12 * 3_600_000);
        assert.match(rig.notices().join('\n'), /^\*\*A\*\* did not get the command "Dim level 5%".*dropped[^\n]*$/);
      });

      it('gives a notice when a message takes its place', async () => {
        await rig.pause();
        await rig.turn('A', 'off');
        await home.runAction('message_place_only', { queue: 'devices', message: 'Only me' });
        assert.match(rig.notices().join(), /did not get the command "Off".*removed/);
      });
    });

    it('is not sent once it is cleared, although it waited for Homey', async () => {
      home.webApi.fault = ({ method }) => (method === 'PUT' ? 429 : undefined);
      await rig.turn('A', 'off');
      await home.tick(1000);
      await home.runAction('queue_clear', { queue: 'devices' });
      home.webApi.fault = undefined;
      assert.deepEqual(await rig.sent(), []);
    });

    it('is never touched by a pattern, and fires no trigger for messages', async () => {
      const fired = await Promise.all(['message_processing', 'message_handled'].map((card) => home.record(card, { queue: '*' })));
      await rig.configure({ gap: 5 });
      await rig.pause('*');
      await rig.set('A', 'dim', '5%');
      await rig.turn('A', 'off');
      await home.runAction('queue_clear', { queue: '*' });
      assert.deepEqual([await rig.sent(), fired.flat()], [['A dim 0.05', 'A onoff false'], []]);
    });

    it('is sent again after a restart that cut it short, unless it is a press', async () => {
      await rig.add('Speaker', { ...SPEAKER, latency: 5 });
      lamp.latency = 5;
      await rig.configure({ persist: true, at_once: 2 });
      await rig.turn('A', 'off');
      await rig.set('Speaker', 'volume_up', 'press');
      await home.tick(1000);
      await home.restart();
      assert.deepEqual([await rig.sent(), rig.failures()], [['A onoff false', 'Speaker volume_up true', 'A onoff false'], ['error']]);
    });

    it('survives a restart only with persist, and can then still be overtaken', async () => {
      await rig.lamp('B');
      await rig.configure({ persist: true });
      await Promise.all([rig.pause(), rig.pause('other')]);
      await rig.run('device_set', { target: 'Lights in Kitchen', capability: 'dim', value: '30%', duration: 500 });
      await rig.turn('A', 'on', 'other');
      await home.restart();
      await rig.turn('B', 'off', 'other');
      await rig.resume('other');
      await home.tick(1000);
      await rig.resume();
      assert.deepEqual([await rig.sent(), lamp.commands[0].options], [['B onoff false', 'A dim 0.3'], { duration: 500 }]);
    });
  });
}

describe('a saved command', () => {
  it('is read in the form in which it was first saved, and refused when it is damaged', () => {
    const device = { id: 'a1', name: 'Lamp', own: '0123456789ab' };
    const saved = { device, capability: 'dim', value: 0.4, isPress: false, duration: 500, zone: 'Lights in Home', order: 7 };
    assert.deepEqual(readCommand(saved), saved);
    for (const damage of [{ device: { id: 1 } }, { value: null }, { capability: 5 }]) {
      assert.throws(() => readCommand({ ...saved, ...damage }), /Not a saved/);
    }
  });
});

describe('any series of commands', () => {
  it('leaves a light as its last command wants, through failures, zones and queues', async function series() {
    this.timeout(120_000);
    const command = fc.record({
      target: fc.constantFrom('A', 'Lights in Kitchen'),
      wish: fc.constantFrom(['onoff', true], ['onoff', false], ['dim', 0], ['dim', 0.5], ['dim', 1]),
      queue: fc.constantFrom('devices', 'other'),
      pauseMs: fc.constantFrom(0, 0, 300, 1500),
    });
    const anyFailures = fc.array(fc.boolean(), { maxLength: 6 });
    const anySeries = [fc.array(command, { minLength: 2, maxLength: 6 }), anyFailures, fc.constantFrom(1, 4)];
    await fc.assert(fc.asyncProperty(...anySeries, async (commands, fails, atOnce) => {
      await stopHomes();
      const rig = await startRig();
      const lamp = await rig.lamp('A', { latency: 0.7 });
      await rig.lamp('B', { latency: 0.2 });
      const delivered = [];
      lamp.fault = (sent) => (fails[lamp.commands.indexOf(sent)] ? 'fail' : delivered.push(sent) && undefined);
      for (const queue of ['devices', 'other']) await rig.configure({ at_once: atOnce, auto_attempts: 10 }, queue);
      for (const { target, wish, queue, pauseMs } of commands) {
        await rig.set(target, ...wish, queue);
        await rig.home.tick(pauseMs);
      }
      await rig.sent();

      const [capability, value] = commands.at(-1).wish;
      assert.deepEqual([delivered.at(-1).value > 0, lamp.actual[capability], rig.failures()], [value > 0, value, []]);
      assert.ok(lamp.commands.every(({ at }, index) => index === 0 || at - lamp.commands[index - 1].at >= 700));
    }), { seed: 11, numRuns: 25 });
  });
});
