'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');

const { HOUR, MINUTE, configure, details, markHandled, outage, persistentHome, place } = require('./support');

const YEARS_50 = 50 * 365 * 24 * HOUR;

/** Gives a function that lets time pass, and tells how many minutes from then the trigger fired each time. */
async function stopwatch(home, trigger = 'message_processing') {
  const runs = await home.record(trigger, { queue: 'jobs' });
  return async () => {
    const from = performance.now();
    runs.length = 0;
    await home.tick(12 * HOUR);
    return runs.map(({ at }) => (at - from) / MINUTE);
  };
}

function placeWith(home, options) {
  return home.runAction('message_place_advanced', { queue: 'jobs', message: 'one', ...options });
}

describe('deadlines across a restart', () => {
  it('counts the outage towards a delay, through several restarts', async () => {
    const home = await persistentHome();
    const minutes = await stopwatch(home);
    await placeWith(home, { delay: 3600 });
    await home.tick(5 * MINUTE);
    await outage(home, 20 * MINUTE);
    await home.tick(5 * MINUTE);
    await outage(home, 10 * MINUTE);

    assert.deepEqual(await minutes(), [20]);
  });

  it('starts delays that ran out meanwhile in the order in which they were due', async () => {
    const home = await persistentHome('jobs', { auto_handle: 0 });
    const runs = await home.record('message_processing', { queue: 'jobs' });
    await placeWith(home, { message: 'second', delay: 120 });
    await placeWith(home, { message: 'first', delay: 60 });
    await outage(home, HOUR);
    await home.tick(MINUTE);

    assert.deepEqual(runs.map(({ tags }) => tags.message), ['first', 'second']);
  });

  it('expires what is overdue at the start, says so after the hold, and expires the rest on time', async () => {
    const home = await persistentHome('jobs', { expiry: '1 h' });
    const runs = await home.record('message_dequeued', { queue: 'jobs' });
    await home.runAction('queue_pause', { queue: 'jobs' });
    await placeWith(home, { expiry: 60 });
    await placeWith(home, {});
    await outage(home, 15 * MINUTE);
    await home.tick(HOUR);

    assert.deepEqual(runs.map(({ at, tags }) => [at / MINUTE, tags.reason]), [[0.5, 'expired'], [45, 'expired']]);
  });

  it('saves what an expiry at the start brings about', async () => {
    const home = await persistentHome('jobs', { limit: 5, when_empty: 'forget' });
    const runs = await home.record('message_dequeued', { queue: 'jobs' });
    await placeWith(home, { delay: 60, expiry: 60 });
    await outage(home, HOUR);
    await outage(home, HOUR);
    await home.tick(MINUTE);

    assert.deepEqual((await details(home, 'jobs')).ownSettings, { persist: true });
    assert.equal(runs.length, 1);
  });

  it('lets a timed message run out its time, and does not deliver it again', async () => {
    const home = await persistentHome();
    const starts = await home.record('message_processing', { queue: 'jobs' });
    const minutes = await stopwatch(home, 'message_handled');
    await home.runAction('message_place_timed', { queue: 'jobs', message: 'lawn', seconds: 1200 });
    await home.tick(5 * MINUTE);
    await outage(home, 3 * MINUTE);

    assert.deepEqual(await minutes(), [12]);
    assert.equal(starts.length, 1);
  });

  it('keeps a retry delay', async () => {
    const home = await persistentHome();
    const minutes = await stopwatch(home);
    const { id } = await placeWith(home, {});
    await home.runAction('message_retry_delayed', { queue: 'jobs', id, max_attempts: 3, delay_ms: 10 * MINUTE });
    await outage(home, 4 * MINUTE);

    assert.deepEqual(await minutes(), [6]);
  });

  const GAPS = {
    'of a queue that is empty': { before: { gap: '10 min' } },
    'that outlives its forgotten setting': { before: { gap: '10 min', when_empty: 'forget' } },
    'that was set after the last message': { after: { gap: '10 min' } },
  };
  for (const [which, { before = {}, after = {} }] of Object.entries(GAPS)) {
    it(`keeps a gap ${which}`, async () => {
      const home = await persistentHome('jobs', before);
      const minutes = await stopwatch(home);
      await place(home, 'jobs', 'one');
      await markHandled(home, 'jobs');
      await configure(home, 'jobs', after);
      await outage(home, 3 * MINUTE);
      await place(home, 'jobs', 'two');

      assert.deepEqual(await minutes(), [7]);
    });
  }

  for (const [direction, jump] of [['forward', YEARS_50], ['back', -3 * HOUR]]) {
    it(`is not moved by a wall clock that jumped ${direction} while nothing happened`, async () => {
      const home = await persistentHome();
      const minutes = await stopwatch(home);
      await placeWith(home, { delay: 3600, expiry: 60 });
      home.jumpWallClock(jump);
      await home.tick(MINUTE);
      await outage(home, 9 * MINUTE);

      assert.deepEqual(await minutes(), [50]);
    });

    it(`is not moved by a wall clock that jumped ${direction} just before the message came`, async () => {
      const home = await persistentHome();
      const minutes = await stopwatch(home);
      home.jumpWallClock(jump);
      await placeWith(home, { delay: 3600 });
      await outage(home, 10 * MINUTE);

      assert.deepEqual(await minutes(), [50]);
    });
  }

  it('goes on from the last known moment when the wall clock is behind at the start', async () => {
    const home = await persistentHome();
    const minutes = await stopwatch(home);
    await placeWith(home, { delay: 8 * 3600 });
    await home.tick(7 * HOUR + 4 * MINUTE);
    await outage(home, -YEARS_50);

    assert.deepEqual(await minutes(), [60]);
  });

  it('expires nothing when the power fails again before a clock that was behind has been set', async () => {
    const home = await persistentHome();
    const minutes = await stopwatch(home);
    await placeWith(home, { delay: 3600, expiry: 60 });
    await outage(home, -YEARS_50);
    await home.tick(2 * MINUTE);
    await outage(home, YEARS_50 + 8 * MINUTE);

    assert.deepEqual(await minutes(), [50]);
  });

  it('believes a wall clock that stays behind', async () => {
    const home = await persistentHome();
    const minutes = await stopwatch(home);
    await placeWith(home, { delay: 5 * 3600 });
    await outage(home, -24 * HOUR);
    await home.tick(2 * HOUR);
    await outage(home, 2 * HOUR);

    assert.deepEqual(await minutes(), [60]);
  });

  it('runs no timer for messages without a deadline', async () => {
    const home = await persistentHome();
    await home.runAction('queue_pause', { queue: 'jobs' });
    await place(home, 'jobs', 'one');
    assert.equal(home.timerCount, 0);

    await placeWith(home, { delay: 5 });
    await home.tick(MINUTE);
    assert.equal(home.timerCount, 0);
  });
});
