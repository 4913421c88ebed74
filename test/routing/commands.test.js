'use strict';

/* eslint-disable no-loop-func -- each test gets its own rig from a hook */

const assert = require('node:assert/strict');

const { startRig, sleep, noAnswer } = require('./rig');

describe('routing of commands', () => {
  const settings = { command_queue: 'radio' };
  let rig;
  let home;
  let lamp;

  beforeEach(async () => {
    rig = await startRig();
    ({ home } = rig);
    lamp = await rig.add({ settings });
  });

  function failOnce(device, failing = () => true) {
    let hasFailed = false;
    device.answer = async (values) => {
      if (hasFailed || !failing(values)) return;
      hasFailed = true;
      await noAnswer();
    };
  }

  it('sends at once without a command queue, and passes on the driver\'s error', async () => {
    const plain = await rig.add();
    await plain.set('dim', 0.5, { duration: 300 });
    assert.deepEqual(rig.sent.map(({ values, options }) => [values, options]), [[{ dim: 0.5 }, { dim: { duration: 300 } }]]);
    plain.answer = noAnswer;
    await assert.rejects(plain.set('dim', 0.9), /^Error: No answer\.$/);
    assert.deepEqual([plain.get('dim'), plain.warning, await home.api('GET', '/queues')], [0.5, null, []]);
  });

  it('shares the queue with other devices and Flows, under its gap, and fires no trigger for a command', async () => {
    const started = await home.record('message_processing', { queue: 'radio' });
    const handled = await home.record('message_handled', { queue: 'radio' });
    const other = await rig.add({ name: 'Other', settings: { command_queue: ' RADIO' } });
    await rig.configure('radio', 'gap', 1);
    await lamp.set('onoff', true);
    await rig.occupy('radio', 2);
    other.ask('onoff', true);
    await rig.pass(5000);
    assert.deepEqual(rig.sent.map(({ name, at }) => [name, at]), [['Lamp', 0], ['Other', 4000]]);
    assert.deepEqual([...started, ...handled].map(({ tags }) => tags.message), ['busy', 'busy']);
  });

  it('is not held back by the trigger budget', async () => {
    for (let step = 1; step <= 200; step++) await lamp.set('dim', step / 200);
    assert.deepEqual([rig.sent.length, performance.now()], [200, 0]);
  });

  it('ends a retry that a newer wish overrules, without an event for the echo of a lost acknowledgement', async () => {
    const events = await rig.collect('events');
    await lamp.setSettings({ event_queue: 'events' });
    await rig.configure('radio', 'auto_attempts', 2);
    failOnce(lamp);
    const calls = [lamp.ask('onoff', true)];
    await rig.pass(500);
    await lamp.report({ onoff: true });
    calls.push(lamp.ask('onoff', false));
    await rig.pass(500);
    assert.deepEqual(rig.sent.map(({ at, values }) => [at, values.onoff]), [[0, true], [500, false]]);
    assert.deepEqual([calls.map(({ outcome }) => outcome), lamp.get('onoff'), await events()], [['ok', 'ok'], false, []]);
  });

  it('repeats only the part of a command that failed', async () => {
    await rig.configure('radio', 'auto_attempts', 2);
    await rig.occupy('radio', 1);
    failOnce(lamp, (values) => 'onoff' in values);
    lamp.ask('volume_up', true);
    lamp.ask('onoff', true);
    await rig.pass(2000);
    assert.deepEqual(rig.values(), [{ volume_up: true }, { onoff: true }, { onoff: true }]);
    assert.equal(lamp.get('volume_up'), null);
  });

  it('counts a listener that throws at once as a failed attempt', async () => {
    lamp.answer = () => {
      throw new Error('Broken.');
    };
    await assert.rejects(lamp.set('onoff', true), /Broken/);
  });

  for (const [card, state] of [['queue_pause', 'paused'], ['queue_close', 'closed']]) {
    it(`fails at once on a queue that was ${state} by name`, async () => {
      await home.runAction(card, { queue: 'radio' });
      await assert.rejects(lamp.set('onoff', true), new RegExp(`Queue "radio" is ${state}`));
      assert.deepEqual([rig.sent, lamp.get('onoff')], [[], false]);
    });

    it(`merges nothing into a command that waits in a queue that is now ${state}`, async () => {
      await rig.occupy('radio', 5);
      lamp.ask('onoff', true);
      await rig.pass();
      await home.runAction(card, { queue: 'radio' });
      const call = lamp.ask('dim', 0.8);
      await rig.pass();
      assert.match(call.outcome, new RegExp(`is ${state}`));
      assert.deepEqual((await rig.waiting('radio')).map(({ message }) => message), ['onoff true']);
    });

    it(`goes through a queue that was ${state} by a pattern`, async () => {
      await home.runAction(card, { queue: '*' });
      await lamp.set('onoff', true);
      assert.deepEqual(rig.values(), [{ onoff: true }]);
    });
  }

  it('never lets a door wait, also when it shares a listener', async () => {
    const gate = await rig.add({ settings, grouped: ['garagedoor_closed', 'onoff'] });
    await rig.occupy('radio', 5);
    await lamp.set('locked', false);
    gate.ask('garagedoor_closed', false);
    gate.ask('onoff', true);
    await rig.pass(5000);
    assert.deepEqual(rig.sent.map(({ at, values }) => [at, values]), [
      [0, { locked: false }], [250, { garagedoor_closed: false }], [5000, { onoff: true }],
    ]);
  });

  it('shows the later of two direct commands whose acknowledgements cross', async () => {
    const plain = await rig.add();
    plain.answer = ({ dim }) => sleep(dim === 0.5 ? 900 : 100);
    plain.ask('dim', 0.5);
    plain.ask('dim', 0.7);
    await rig.pass(900);
    assert.equal(plain.get('dim'), 0.7);
  });

  it('lets an acknowledgement outweigh a start-up read that it crossed', async () => {
    lamp.answer = () => sleep(500);
    lamp.ask('dim', 0.5);
    await rig.pass(100);
    await lamp.instance.readQuietly(['dim'], () => lamp.report({ dim: 0.9 }));
    await rig.pass(400);
    assert.equal(lamp.get('dim'), 0.5);
  });

  describe('when the setting changes', () => {
    let call;

    async function askWhileBusy() {
      await rig.occupy('radio', 30);
      call = lamp.ask('onoff', true);
      await rig.pass(1000);
    }

    it('takes a waiting command to the new queue', async () => {
      await askWhileBusy();
      await rig.occupy('other', 2);
      await lamp.setSettings({ command_queue: 'other' });
      assert.deepEqual([(await rig.waiting('radio')).length, (await rig.waiting('other')).length], [0, 1]);
      await rig.pass(60_000);
      assert.deepEqual([rig.sent.map(({ at }) => at), call.outcome, rig.failures], [[3000], 'ok', []]);
    });

    it('sends a waiting command at once when the setting is emptied', async () => {
      await askWhileBusy();
      await lamp.setSettings({ command_queue: '' });
      await rig.pass();
      assert.deepEqual([rig.values(), call.outcome, await rig.waiting('radio')], [[{ onoff: true }], 'ok', []]);
    });

    it('keeps a command in its place when only the spelling changes', async () => {
      await askWhileBusy();
      const [{ id }] = await rig.waiting('radio');
      await lamp.setSettings({ command_queue: 'Radio ' });
      assert.equal((await rig.waiting('radio'))[0].id, id);
    });

    it('fails a waiting command that the new queue refuses', async () => {
      await askWhileBusy();
      await home.runAction('queue_close', { queue: 'other' });
      await lamp.setSettings({ command_queue: 'other' });
      await rig.pass();
      assert.match(call.outcome, /"other" is closed/);
    });

    it('does not let a retry in the old queue undo a later wish', async () => {
      await rig.configure('radio', 'auto_attempts', 2);
      failOnce(lamp);
      lamp.ask('onoff', true);
      await rig.pass();
      await lamp.setSettings({ command_queue: '' });
      await lamp.set('onoff', false);
      await rig.pass(5000);
      assert.deepEqual([rig.values().at(-1), lamp.get('onoff')], [{ onoff: false }, false]);
    });
  });

  describe('when the device is deleted', () => {
    it('withdraws its waiting command and no other', async () => {
      const other = await rig.add({ name: 'Other', settings });
      await rig.occupy('radio', 5);
      const call = lamp.ask('onoff', true);
      other.ask('onoff', true);
      await rig.pass();
      await lamp.delete();
      assert.deepEqual((await rig.waiting('radio')).map(({ source }) => source), ['Other']);
      await rig.pass(5000);
      assert.deepEqual([rig.sent.map(({ name }) => name), call.outcome, home.errors], [['Other'], 'The device was deleted.', []]);
    });

    it('stops retrying', async () => {
      await rig.configure('radio', 'auto_attempts', 50);
      lamp.answer = noAnswer;
      lamp.ask('onoff', true);
      await rig.pass(9500);
      await lamp.delete();
      await rig.pass(500);
      assert.equal(await home.runCondition('queue_is_idle', { queue: 'radio' }), true);
      assert.deepEqual([rig.sent.length, home.errors], [10, []]);
    });

    it('places no more events', async () => {
      const events = await rig.collect('events');
      await lamp.setSettings({ event_queue: 'events' });
      await lamp.delete();
      lamp.instance.routeButton('up', 'pressed');
      await assert.rejects(lamp.report({ onoff: true }));
      assert.deepEqual(await events(), []);
    });
  });

  it('leaves no timer behind when a command has been answered', async () => {
    await lamp.set('onoff', true);
    await rig.pass(600_000);
    const idle = home.timerCount;
    await lamp.set('onoff', false);
    await rig.pass(1000);
    assert.equal(home.timerCount, idle);
  });
});
