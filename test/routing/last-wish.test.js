'use strict';

const assert = require('node:assert/strict');

const { startRig, sleep, noAnswer } = require('./rig');

describe('the last wish for a device of our own', () => {
  let rig;
  let home;
  let lamp;

  const sent = () => rig.sent.map(({ at, values }) => `${at} ${Object.entries(values).flat().join(' ')}`);
  const card = (state, queue) => home.until(home.runAction('device_switch', { target: { id: lamp.id, name: 'Lamp' }, state, queue }));

  /** The first so many transmissions fail. */
  function lose(count, ms = 0) {
    lamp.answer = async () => {
      const isLost = rig.sent.length <= count;
      if (ms > 0) await sleep(ms);
      if (isLost) await noAnswer();
    };
  }

  beforeEach(async () => {
    rig = await startRig();
    ({ home } = rig);
    lamp = await rig.add({ settings: { command_queue: 'radio' } });
    await rig.configure('radio', 'auto_attempts', 5);
    await rig.configure('radio', 'retry_delay', 2);
  });

  it('does not send a lost "off" again once "on" is asked', async () => {
    lose(2);
    lamp.ask('onoff', false);
    await rig.pass(3000);
    await lamp.set('onoff', true);
    await rig.pass(60_000);
    assert.deepEqual(sent(), ['0 onoff false', '2000 onoff false', '3000 onoff true']);
    assert.deepEqual([lamp.get('onoff'), lamp.warning, rig.failures], [true, null, []]);
  });

  it('gives no retry to a command that is overruled while it is under way', async () => {
    lose(1, 1000);
    lamp.ask('dim', 0.8);
    await rig.pass(500);
    lamp.ask('onoff', false);
    await rig.pass(60_000);
    assert.deepEqual([sent(), lamp.get('onoff')], [['0 dim 0.8', '1000 onoff false'], false]);
  });

  it('still retries what the newer wish leaves alone', async () => {
    await rig.occupy('radio', 1);
    lose(1);
    lamp.ask('onoff', true);
    lamp.ask('target_temperature', 20);
    await rig.pass(1500);
    lamp.ask('onoff', false);
    await rig.pass(60_000);
    assert.deepEqual(sent(), ['1000 onoff true', '3000 target_temperature 20', '3000 onoff false']);
  });

  it('goes on retrying when the queue refuses the newer wish', async () => {
    lose(1);
    lamp.ask('onoff', true);
    await rig.pass(500);
    await home.runAction('queue_close', { queue: 'radio' });
    await assert.rejects(lamp.set('onoff', false), /closed/);
    await rig.pass(60_000);
    assert.deepEqual([sent(), lamp.get('onoff')], [['0 onoff true', '2000 onoff true'], true]);
  });

  describe('in a queue that starts several at once', () => {
    beforeEach(() => rig.configure('radio', 'at_once', 5));

    it('sends one by one and in order, also past a retry, while another device goes ahead', async () => {
      const other = await rig.add({ name: 'Other', settings: { command_queue: 'radio' } });
      lose(1, 1000);
      for (const [device, ...wish] of [[lamp, 'target_temperature', 20], [lamp, 'volume_up', true], [lamp, 'dim', 1], [other, 'dim', 0.5]]) {
        device.ask(...wish);
        await rig.pass();
      }
      await rig.pass(60_000);
      assert.deepEqual(sent(), ['0 target_temperature 20', '0 dim 0.5', '3000 target_temperature 20', '4000 volume_up true', '5000 dim 1']);
    });

    it('does not send what is overruled while it waits for an earlier command', async () => {
      await rig.configure('radio', 'auto_attempts', 1);
      lose(0, 1000);
      const calls = [];
      for (const level of [0.3, 0.6, 0.9]) {
        calls.push(lamp.ask('dim', level));
        await rig.pass();
      }
      await rig.pass(60_000);
      assert.deepEqual([sent(), lamp.get('dim')], [['0 dim 0.3', '1000 dim 0.9'], 0.9]);
      assert.deepEqual(calls.map(({ outcome }) => outcome), ['ok', 'ok', 'ok']);
    });
  });

  describe('from a card', () => {
    it('passes a paused command queue by, and is shown', async () => {
      await home.runAction('queue_pause', { queue: 'radio' });
      await card('on');
      await rig.pass(1000);
      assert.deepEqual([rig.values(), lamp.get('onoff')], [[{ onoff: true }], true]);
    });

    it("gets the driver's real answer, however late", async () => {
      lose(3, 15_000);
      await card('on');
      await rig.pass(60_000);
      assert.deepEqual([rig.sent.length, lamp.get('onoff'), rig.failures.map(({ tags }) => tags.reason)], [3, false, ['error']]);
      assert.match(home.notifications[0].excerpt ?? home.notifications[0], /Lamp.*No answer\./);
    });

    it('passes a fade on', async () => {
      await home.until(home.runAction('device_set', { target: 'Lamp', capability: 'dim', value: '40%', duration: 3000 }));
      await rig.pass(1000);
      assert.deepEqual(rig.sent.map(({ values, options }) => [values, options]), [[{ dim: 0.4 }, { dim: { duration: 3000 } }]]);
    });

    it('overrules what waits in the command queue', async () => {
      await rig.occupy('radio', 5);
      lamp.ask('onoff', true);
      await rig.pass();
      await card('off');
      await rig.pass(60_000);
      assert.deepEqual([rig.values(), lamp.get('onoff'), lamp.warning], [[{ onoff: false }], false, null]);
    });

    it('leaves on the pages only what is left of a waiting command, also in a paused queue', async () => {
      await rig.occupy('radio', 5);
      lamp.ask('onoff', true);
      lamp.ask('target_temperature', 20);
      await rig.pass();
      await home.runAction('queue_pause', { queue: 'radio' });
      await card('off');
      await rig.pass(1000);
      assert.deepEqual((await rig.waiting('radio')).map(({ message }) => message), ['target_temperature 20']);
    });

    it('is overruled by a later tap on the device', async () => {
      await rig.occupy('devices', 5);
      await card('off');
      await lamp.set('onoff', true);
      await rig.pass(60_000);
      assert.deepEqual([rig.values(), rig.failures], [[{ onoff: true }], []]);
    });

    it('waits for the command that is under way', async () => {
      lose(0, 1000);
      lamp.ask('target_temperature', 20);
      await card('on');
      await rig.pass(5000);
      assert.deepEqual(sent(), ['0 target_temperature 20', '1000 onoff true']);
    });

    it('still passes the command queue by after a restart, without the Web API', async () => {
      await rig.configure('devices', 'persist', true);
      await home.runAction('queue_pause', { queue: '*' });
      await home.runAction('queue_pause', { queue: 'devices' });
      await card('on');
      await home.restart();
      home.webApi.down = true;
      await home.runAction('queue_resume', { queue: 'devices' });
      await rig.pass(60_000);
      assert.deepEqual(rig.values(), [{ onoff: true }]);
    });
  });
});
