'use strict';

/* eslint-disable no-loop-func, mocha/no-setup-in-describe -- tests are made from tables, and get their rig from a hook */

const assert = require('node:assert/strict');

const { startRig, sleep, noAnswer } = require('./rig');

describe('the outcome of a queued command', () => {
  const settings = { command_queue: 'radio', event_queue: 'events' };
  let rig;
  let home;
  let lamp;
  let events;

  async function start(homeOptions) {
    rig = await startRig(homeOptions);
    ({ home } = rig);
    events = await rig.collect('events');
    lamp = await rig.add({ settings });
  }

  /** Leaves a command that was accepted, with 12 s still to wait. */
  async function accept(capability = 'onoff', value = true) {
    await rig.occupy('radio', 20);
    const call = lamp.ask(capability, value);
    await rig.pass(8000);
    assert.deepEqual([call.outcome, lamp.get(capability)], ['ok', value]);
  }

  async function failLate() {
    lamp.answer = noAnswer;
    await accept();
    await rig.pass(12_000);
    lamp.answer = async () => {};
  }

  const failures = () => rig.failures.map(({ tags }) => `${tags.queue}: ${tags.message}: ${tags.reason}`);

  describe('in English', () => {
    beforeEach(() => start());

    it('goes to the caller alone when it is known within 8 s', async () => {
      lamp.answer = () => sleep(7999).then(noAnswer);
      const call = lamp.ask('onoff', true);
      await rig.pass(7998);
      assert.equal(call.outcome, 'pending');
      await rig.pass(60_000);
      assert.deepEqual([call.outcome, lamp.get('onoff'), lamp.warning, failures()], ['No answer.', false, null, []]);
    });

    it('stays quiet when an accepted command is delivered', async () => {
      await accept();
      await rig.pass(12_000);
      await lamp.report({ onoff: true });
      assert.deepEqual([lamp.get('onoff'), lamp.warning, failures(), await events(), lamp.store], [true, null, [], [], {}]);
    });

    it('shows the wish again on delivery, after a report of the old value', async () => {
      await accept();
      await lamp.report({ onoff: false });
      await rig.pass(12_000);
      assert.deepEqual([lamp.get('onoff'), await events()], [true, []]);
    });

    it('places an outside change to the very value that still waits', async () => {
      await accept();
      await lamp.report({ onoff: true });
      assert.deepEqual(await events(), ['onoff true']);
    });

    const endings = {
      'the device fails': [/No answer/, async () => {
        lamp.answer = noAnswer;
        await rig.pass(12_000);
      }],
      'the driver never answers': [/did not answer/, async () => {
        lamp.answer = () => new Promise(() => {});
        await rig.pass(72_000);
      }],
      'it is dequeued': [/removed from queue "radio"/, () => home.runAction('queue_dequeue_waiting', { queue: 'radio' })],
      'it is replaced': [/removed from queue "radio"/, () => home.runAction('message_place_only', { queue: 'radio', message: 'x' })],
      'it expires': [/"radio" stood still/, async () => {
        await home.runAction('queue_pause', { queue: 'radio' });
        await rig.pass(72_000);
      }],
    };
    for (const [cause, [reason, end]] of Object.entries(endings)) {
      it(`shows the reported value, warns and fires message_failed when ${cause}`, async () => {
        await accept();
        await end();
        await rig.pass();
        assert.match(lamp.warning, /^The last command was not delivered\. /);
        assert.match(lamp.warning, reason);
        assert.deepEqual([lamp.get('onoff'), failures(), await events()], [false, ['radio: onoff true: error'], []]);
      });
    }

    it('goes back to a value that was reported while the command waited', async () => {
      lamp.answer = noAnswer;
      await accept('dim', 0.9);
      await lamp.report({ dim: 0.4 });
      lamp.ask('dim', 1);
      await rig.pass(12_000);
      assert.equal(lamp.get('dim'), 0.4);
    });

    it('goes back to no value for a capability that was never reported', async () => {
      lamp.answer = noAnswer;
      await accept('target_temperature', 20);
      await rig.pass(12_000);
      assert.equal(lamp.get('target_temperature'), null);
    });

    it('undoes every merged wish, tells whoever still waits, and fires once', async () => {
      lamp.answer = noAnswer;
      await accept('dim', 0.9);
      lamp.ask('onoff', true);
      await rig.pass(9000);
      const last = lamp.ask('dim', 0.6);
      await rig.pass(3000);
      assert.deepEqual([last.outcome, lamp.get('onoff'), lamp.get('dim')], ['No answer.', false, 0.2]);
      assert.deepEqual(failures(), ['radio: onoff true, dim 0.6: error']);
    });

    for (const [first, shown] of [['fails too', 0.2], ['is delivered', 0.5]]) {
      it(`never goes back to a mere wish when the command before it ${first}`, async () => {
        lamp.answer = ({ dim }) => sleep(20_000).then(dim === shown ? undefined : noAnswer);
        lamp.ask('dim', 0.5);
        await rig.pass(9000);
        lamp.ask('dim', 0.9);
        await rig.pass(31_000);
        assert.equal(lamp.get('dim'), shown);
        assert.match(lamp.warning, /not delivered/);
      });
    }

    it('makes good a command that was cleared on its way and arrives all the same', async () => {
      lamp.answer = () => sleep(9500);
      lamp.ask('onoff', true);
      await rig.pass(9000);
      await home.runAction('queue_clear', { queue: 'radio' });
      await rig.pass();
      assert.equal(lamp.get('onoff'), false);
      await rig.pass(500);
      assert.deepEqual([lamp.get('onoff'), lamp.warning], [true, null]);
    });

    it('owns up to an accepted command that a restart has lost, and does not send it', async () => {
      await rig.configure('radio', 'persist', 'yes');
      await accept();
      await home.restart();
      await rig.pass(120_000);
      assert.deepEqual([lamp.get('onoff'), rig.sent], [false, []]);
      assert.match(lamp.warning, /The app restarted/);
      await lamp.set('onoff', true);
      await home.restart();
      assert.deepEqual([lamp.get('onoff'), lamp.warning, lamp.store], [true, null, {}]);
    });

    describe('its warning', () => {
      it('clears with the next delivered command, also after a restart', async () => {
        await failLate();
        await home.restart();
        assert.match(lamp.warning, /No answer/);
        await lamp.set('dim', 0.5);
        assert.deepEqual([lamp.warning, lamp.store], [null, {}]);
      });

      it('clears when the device is switched by hand, and not for a measurement or a repeat', async () => {
        await failLate();
        await lamp.report({ measure_power: 1, onoff: false });
        assert.match(lamp.warning, /No answer/);
        await lamp.report({ onoff: true });
        assert.equal(lamp.warning, null);
      });

      it('lies over a warning of the driver, which then comes back', async () => {
        await failLate();
        await lamp.instance.unsetWarning();
        await lamp.instance.setWarning('Old firmware.');
        assert.match(lamp.warning, /No answer/);
        await lamp.set('onoff', true);
        assert.equal(lamp.warning, 'Old firmware.');
      });
    });

    describe('for a sleeping node', () => {
      beforeEach(async () => {
        const { StoredForLater } = home.require('./lib/drivers/routing/routed-device');
        await rig.configure('radio', 'auto_attempts', 3);
        lamp.answer = async () => {
          throw new StoredForLater();
        };
      });

      for (const queue of ['radio', '']) {
        it(`says that the command is stored, and takes the report on waking for its echo, with queue "${queue}"`, async () => {
          await lamp.setSettings({ command_queue: queue });
          await assert.rejects(lamp.set('onoff', true), /asleep/);
          assert.equal(await home.runCondition('queue_is_idle', { queue: 'radio' }), true);
          await rig.pass(3_600_000);
          assert.deepEqual([rig.sent.length, lamp.get('onoff')], [1, false]);
          await lamp.report({ onoff: true });
          assert.deepEqual([lamp.get('onoff'), await events()], [true, []]);
        });
      }

      it('stores every part of an accepted command, and warns until the node has carried it out', async () => {
        await accept();
        lamp.ask('target_temperature', 20);
        await rig.pass(12_000);
        assert.deepEqual([rig.values(), lamp.get('onoff')], [[{ onoff: true }, { target_temperature: 20 }], false]);
        assert.match(lamp.warning, /^The device is asleep/);
        await lamp.report({ onoff: true });
        assert.equal(lamp.warning, null);
      });
    });
  });

  it('speaks the user\'s language', async () => {
    await start({ language: 'nl' });
    await accept();
    await home.runAction('queue_close', { queue: 'radio' });
    await home.runAction('queue_dequeue_waiting', { queue: 'radio' });
    await rig.pass();
    assert.match(lamp.warning, /^De laatste opdracht is niet afgeleverd\. De opdracht is uit wachtrij "radio" verwijderd/);
    await assert.rejects(lamp.set('onoff', true), /Wachtrij "radio" is gesloten/);
  });
});
