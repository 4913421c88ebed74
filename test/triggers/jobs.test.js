'use strict';

/* eslint-disable no-loop-func -- tests are made from tables */

const assert = require('node:assert/strict');
const { pairZwave } = require('../../.sandboxbuild/zwave');
const { numbered } = require('../cards/support');
const { assertAtMost, mostWithin, only, startLagging, story, MINUTE } = require('./support');

describe('the triggers of runs and commands', () => {
  let q;
  let valve;
  beforeEach(async () => {
    q = await startLagging();
    valve = q.home.addVirtualDevice({ name: 'Valve', class: 'socket', capabilities: { onoff: false } });
  });

  const names = () => only(q.heard, 'garden').map(({ name, reason }) => [name, reason].filter(Boolean).join(' '));
  const water = () => q.home.until(q.run('device_run', 'garden', { device: 'Valve', amount: 20, unit: 'seconds' }));
  const turnOn = () => q.home.until(q.run('device_switch', 'garden', { target: 'Valve', state: 'on' }));

  for (const [job, place] of [['run', water], ['command', turnOn]]) {
    it(`are busy and idle for a ${job} that works`, async () => {
      await place();
      await q.wait(60);
      assert.deepEqual(names(), ['busy', 'idle']);
    });

    it(`tell once of a ${job} that fails`, async () => {
      valve.fault = 'fail';
      await place();
      await q.wait(120);
      assert.deepEqual(names(), ['busy', 'failed error', 'idle']);
    });

    it(`let a ${job} start while Homey rejects an end`, async () => {
      q.reject('handled');
      await q.place('garden', 'a', 1);
      await q.wait(20);
      await place();
      await q.wait(2);
      assert.equal(valve.actual.onoff, true);
    });
  }

  it('tell of a command that expires in line, and not of one that a newer command replaces', async () => {
    await q.configure('garden', 'expiry', 60);
    await q.run('queue_pause', 'garden');
    await turnOn();
    await turnOn();
    await q.wait(120);
    assert.deepEqual(names(), ['failed error']);
  });

  it('tell of a run that is cleared', async () => {
    await water();
    await q.wait(5);
    await q.run('queue_clear', 'garden');
    await q.wait(5);
    assert.deepEqual(names(), ['busy', 'failed cleared', 'idle']);
  });

  it('never delay the switch-off of a run', async () => {
    await water();
    await q.home.api('PUT', '/settings/budget', { per_minute: 1 });
    await q.placeAll('flood', numbered(5));
    q.reject('busy', 'failed', 'idle');
    await q.wait(30);
    const [on, off] = valve.commands;
    assert.deepEqual([on.value, off.value], [true, false]);
    assertAtMost(off.at - on.at, 20_200, 'the time on');
  });

  it('never delay the switch-off of a run that waits for budget after a restart', async () => {
    await q.home.until(q.run('device_run', 'garden', { device: 'Valve', amount: 60, unit: 'seconds' }));
    await q.home.api('PUT', '/settings/budget', { per_minute: 1 });
    await q.wait(5);
    await q.restart();
    for (const queue of numbered(5, 'room ')) await q.place(queue, 'x');
    await q.wait(55);
    assert.equal(valve.actual.onoff, false);
  });
});

describe('the triggers of an Advanced Flow with several of them', () => {
  it('open and close each valve in turn beside a flood', async () => {
    const q = await startLagging({ listen: [] });
    const steps = [];
    const chain = (card, step) => ({ trigger: { card, args: { queue: 'garden' } }, actions: [({ message }) => steps.push({ name: step, message })] });
    const also = [chain('message_processing', 'open'), chain('message_handled', 'close'), chain('queue_idle', 'stop')];
    await q.home.addFlow({ advanced: true, ...chain('queue_busy', 'pump'), also });
    await q.home.record('message_dequeued', { queue: 'log' });
    await q.run('queue_pause', 'log');
    await q.placeAll('log', numbered(200));
    await q.run('queue_clear', 'log');
    await q.placeAll('garden', ['lawn', 'hedge'], 10);
    await q.wait(30);
    assert.deepEqual(story(steps), ['pump', 'open lawn', 'close lawn', 'open hedge', 'close hedge', 'stop']);
    q.assertSafe();
  });
});

describe('the triggers of a button that Homey sees late', () => {
  it('stay within what Homey allows', async () => {
    const q = await startLagging({ listen: [] });
    const { node, device } = await pairZwave(q.home, 'button');
    const runs = await q.home.record('zwave_button_scene', { device, action: 'pressed' });
    for (let count = 0; count < 1500; count++) {
      node.press();
      await q.wait(0.05);
    }
    await q.wait(70);
    assert.ok(runs.length > 100);
    assertAtMost(mostWithin(runs, 1000), 10, 'a second');
    assertAtMost(mostWithin(runs, MINUTE), 100, 'a minute');
    assert.deepEqual(q.home.flows.switchedOff, []);
  });
});

describe('the triggers after a restart', () => {
  it('wait for the hold, and fire busy again for a new arrival in place of the idle', async () => {
    const q = await startLagging();
    for (const queue of ['left', 'used']) await q.place(queue, 'old', 60);
    await q.wait(5);
    await q.restart(2);
    await q.wait(10);
    await q.place('used', 'new', 60);
    await q.wait(30);
    assert.deepEqual(story(only(q.heard, 'left')).slice(2), ['failed old restart', 'idle']);
    assert.equal(only(q.fired, 'left', 'failed')[0].at, 37_000);
    assert.deepEqual(story(only(q.heard, 'used')).slice(2), ['failed old restart', 'busy', 'processing new']);
    assertAtMost(only(q.fired, 'used').at(-1).at, 17_250, 'the new start');
  });
});
