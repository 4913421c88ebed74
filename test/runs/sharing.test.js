'use strict';

const assert = require('node:assert/strict');
const { configure } = require('../support/queues');
const { HOUR, WITH_PUMP, failsTo, startGarden } = require('./support');

describe('a run beside the commands of cards', () => {
  for (const target of ['Sockets in Home', 'Hedge']) {
    it(`is not ended by an earlier "off" for ${target} that was still in line`, async () => {
      const { home, card, run, lawn, story } = await startGarden();
      lawn.latency = 2;
      await card('device_switch', { target: 'Lawn', state: 'off' });
      await card('device_switch', { target, state: 'off' });
      await run('Hedge', 20, WITH_PUMP);
      await home.tick(HOUR);
      assert.deepEqual([story(), home.notifications], [['0 Hedge on', '0 Pump on', '20 Pump off', '20 Hedge off'], []]);
    });
  }

  it('is not ended by an earlier "off" that was under way', async () => {
    const { home, card, run, lawn, story } = await startGarden();
    lawn.latency = 2;
    await card('device_switch', { target: 'Lawn', state: 'off' });
    await run('Lawn', 20);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '20 Lawn off']);
  });

  it('leaves its device off, although an earlier "on" was still in line', async () => {
    const { home, card, steer, run, story } = await startGarden();
    await steer('queue_pause_for', 'devices', { amount: 30, unit: 'minutes' });
    await card('device_switch', { target: 'Lawn', state: 'on' });
    await run('Lawn', 20);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '20 Lawn off']);
  });
});

describe('a pump that is also the device of a run', () => {
  it('stays on until both have ended', async () => {
    const { home, run, story } = await startGarden();
    await run('Pump', 10, { queue: 'pond' });
    await run('Lawn', 20, WITH_PUMP);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Pump on', '0 Lawn on', '20 Pump off', '20 Lawn off']);
  });

  it('does not feed a valve that does not close', async () => {
    const { home, run, lawn, story } = await startGarden();
    lawn.fault = failsTo(false);
    await run('Lawn', 5, WITH_PUMP);
    await run('Pump', 30, { queue: 'pond' });
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '0 Pump on', '5 Pump off']);
  });
});

describe('a run among messages', () => {
  it('is not dropped to make room for one', async () => {
    const { home, run, steer, story } = await startGarden();
    await configure(home, 'garden', { limit: 1, when_full: 'drop_oldest' });
    await run('Lawn', 5);
    await run('Beds', 5);
    await assert.rejects(steer('message_place', 'garden', { message: 'Done' }), /full/);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '5 Lawn off', '5 Beds on', '10 Beds off']);
  });
});
