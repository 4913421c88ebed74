'use strict';

const assert = require('node:assert/strict');
const { startQueue, numbered } = require('./support');

const MINUTE = 60;
const HOUR = 3600;

describe('everyday jobs', () => {
  let q;
  beforeEach(async () => {
    q = await startQueue('jobs', { timezone: 'UTC' });
  });
  const isFree = (amount, unit = 'seconds') => q.is('turn_if_free', { amount, unit });
  const minutesOf = (trigger) => q.seen[trigger].map(({ at }) => at / 60_000);

  it('push once for twenty rings, and again for a later one', async () => {
    const pushes = [];
    for (const pause of [...Array(20).fill(0.15), 37]) {
      await q.wait(pause);
      if (await isFree(30)) pushes.push(performance.now());
    }
    assert.deepEqual([pushes, (await q.status()).waiting], [[150, 40_000], 0]);
  });

  it('keep a cooldown across a restart, and end it on a finish', async () => {
    assert.equal(await isFree(1, 'days'), true);
    await q.home.restart();
    await q.wait(HOUR);
    assert.equal(await isFree(1, 'days'), false);
    await q.run('queue_finish');
    assert.equal(await isFree(1, 'days'), true);
  });

  it('water two zones at a time, with the pump on throughout', async () => {
    await q.configure({ at_once: 2 });
    for (const minutes of [30, 5, 5, 5, 10]) await q.run('message_place', { message: minutes, duration: minutes * 60_000 });
    await q.wait(HOUR);
    assert.deepEqual([minutesOf('processing'), minutesOf('busy'), minutesOf('idle')], [[0, 0, 5, 10, 15], [0], [30]]);
  });

  it('never repeat an old wish after a newer one', async () => {
    await q.configure({ time_limit: 1, auto_attempts: 5, retry_delay: 5 });
    await q.run('message_place_keyed', { message: 'off', key: 'lamp', on_duplicate: 'replace' });
    await q.wait(3);
    await q.run('message_place_keyed', { message: 'on', key: 'lamp', on_duplicate: 'replace', duration: 500 });
    await q.wait(MINUTE);
    assert.deepEqual([q.timeline('processing'), q.reasons('failed')], [['off@0', 'on@3'], ['off replaced']]);
  });

  it('wait longer before each new try, and point there from a list of delays', async () => {
    await assert.rejects(q.configure({ retry_delay: '1 min, 2 min, 4 min' }), /list of times.*"Retry delay multiplier"/);
    await q.configure({ time_limit: '1 ms', auto_attempts: 5, retry_delay: '1 min', retry_growth: 2 });
    await q.place('call');
    await q.wait(HOUR);
    assert.deepEqual(minutesOf('processing').map(Math.round), [0, 1, 3, 7, 15]);
  });

  it('keep the news through a nap and the quiet hours, and a restart, but not an alarm', async () => {
    await q.configure({ quiet_hours: '22.00 tot 7.00' });
    await q.wait(9.5 * HOUR);
    await q.run('queue_pause_for', { amount: 45, unit: 'minutes' });
    const paused = [await q.is('queue_is_paused')];
    await q.wait(1.5 * HOUR);
    paused.push((await q.status()).paused);
    await q.run('message_announce', { message: 'News' });
    await q.run('message_announce', { message: 'Smoke', urgent: true });
    await q.wait(HOUR);
    await q.home.restart();
    await q.wait(8 * HOUR);
    paused.push(await q.is('queue_is_paused'));
    // The home starts at noon.
    assert.deepEqual(q.timeline('processing'), [`Smoke@${11 * HOUR}`, `News@${19 * HOUR}`]);
    assert.deepEqual(paused, [true, true, false]);
  });

  it('go on by themselves after a pause for a time, or sooner on a resume', async () => {
    for (const isResumed of [false, true]) {
      await q.run('queue_pause_for', { amount: 1.5, unit: 'minutes' });
      await q.run('message_announce', { message: 'News' });
      await q.wait(30);
      if (isResumed) await q.run('queue_resume');
      await q.wait(70);
    }
    assert.deepEqual(q.timeline('processing'), ['News@90', 'News@130']);
  });

  it('finish the oldest processing message without its id, and nothing in an idle queue', async () => {
    await q.run('queue_finish');
    await q.configure({ at_once: 2 });
    await q.place(...numbered(3));
    await q.run('queue_finish');
    assert.deepEqual([q.texts('handled'), q.texts('processing')], [['1'], numbered(3)]);
  });

  it('refuse a time that is none, or too long, and take nothing', async () => {
    await assert.rejects(q.home.api('POST', '/conditions/turn_if_free', { queue: 'jobs', amount: 0, unit: 'hours' }), /more than 0/);
    await assert.rejects(q.run('queue_pause_for', { amount: null, unit: 'hours' }), /Fill in the time/);
    await assert.rejects(q.run('queue_pause_for', { amount: 45, unit: 'days' }), /at most 30 days/);
    await assert.rejects(q.run('queue_pause_for', { amount: 1, unit: 'weeks' }, { unchecked: true }), /"minutes", "hours"/);
    assert.deepEqual(await q.listed(), []);
  });
});

describe("Homey's own duration", () => {
  for (const card of ['message_place', 'message_place_only', 'message_place_urgent', 'message_place_keyed']) {
    it(`ends a message of ${card}, on the card and on the route`, async () => {
      const q = await startQueue();
      const args = card === 'message_place_keyed' ? { key: 'k', on_duplicate: 'skip' } : {};
      await q.run(card, { ...args, message: 'card', duration: 4000 });
      await q.home.api('POST', `/actions/${card}`, { ...args, queue: 'jobs', message: 'route', duration: 1500 });
      await q.wait(10);
      await q.run(card, { ...args, message: 'none' });
      await q.wait(MINUTE);
      assert.deepEqual([q.timeline('handled'), (await q.status()).processing], [['card@4', 'route@5.5'], true]);
    });
  }
});
