'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');
const { StatementSync } = require('node:sqlite');
const sinon = require('sinon');

const { startHome } = require('../support/home');
const { HOUR, MINUTE, configure, details, filesIn, numbered, outage, persistentHome, place, recordsIn, texts } = require('./support');

const pauseFor = (home, amount) => home.runAction('queue_pause_for', { queue: 'jobs', amount, unit: 'minutes' });
const takeTurn = (home, amount, unit = 'minutes') => home.runCondition('turn_if_free', { queue: 'jobs', amount, unit });

/** The power is back after `ms`, with a clock that is `wrongMs` off until it is set 10 s later. */
async function outageWithWrongClock(home, ms, wrongMs) {
  await outage(home, ms + wrongMs);
  await home.tick(10_000);
  home.jumpWallClock(-wrongMs);
  await home.tick(50_000);
}

describe('a timed pause', () => {
  for (const persist of ['yes', 'no']) {
    it(`outlives a restart and a jump of the clock, with persist ${persist}`, async () => {
      const home = await persistentHome('jobs', { persist });
      await pauseFor(home, 60);
      home.jumpWallClock(5 * HOUR);
      await home.tick(5 * MINUTE);
      await outage(home, 10 * MINUTE);

      assert.equal((await details(home, 'jobs')).pausedFor, 45 * 60);
    });
  }

  it('does not come back after a resume, and leaves nothing behind when it is over', async () => {
    const home = await startHome();
    await pauseFor(home, 60);
    await home.runAction('queue_resume', { queue: 'jobs' });
    await home.restart();
    assert.equal(await home.runCondition('queue_is_paused', { queue: 'jobs' }), false);

    await pauseFor(home, 1);
    await home.tick(2 * MINUTE);
    assert.equal(home.timerCount, 0);
    await home.restart();
    assert.deepEqual(filesIn(home.dataDir), []);
  });
});

describe('a turn that was free', () => {
  it('keeps the queue through a restart without persist, and loses no time to the hold', async () => {
    const home = await startHome();
    assert.equal(await takeTurn(home, 10), true);
    await outage(home, 10 * MINUTE - 5000);

    assert.equal(await takeTurn(home, 10), false);
    await home.tick(5000);
    assert.equal(await takeTurn(home, 10), true);
    assert.deepEqual(home.notifications, []);
  });

  it('writes nothing when it is shorter than 10 s', async () => {
    const home = await startHome();
    await takeTurn(home, 9, 'seconds');
    await home.tick(MINUTE);

    assert.deepEqual(filesIn(home.dataDir), []);
  });
});

describe('a quota', () => {
  afterEach(() => sinon.restore());

  for (const [persist, startsIn] of [['yes', 20 * 60], ['no', null]]) {
    it(`${startsIn ? 'remembers' : 'forgets'} its starts with persist ${persist}`, async () => {
      const home = await persistentHome('jobs', { persist, quota: 2, auto_handle: 0 });
      for (const text of numbered(5)) {
        await home.tick(35 * MINUTE);
        await place(home, 'jobs', text);
      }
      await outage(home, 2 * MINUTE);
      await outage(home, 3 * MINUTE);
      await place(home, 'jobs', 'next');

      assert.equal((await details(home, 'jobs')).startsIn, startsIn);
      assert.equal(recordsIn(home, 'start').length, startsIn ? 2 : 0);
    });
  }

  it('writes as little for the thousandth start as for the second', async () => {
    const home = await persistentHome('jobs', { quota: 10_000, auto_handle: 0 });
    const { queues } = home.app;
    const run = sinon.spy(StatementSync.prototype, 'run');
    const costOfOne = () => {
      run.resetHistory();
      queues.place('jobs', 'x');
      return run.callCount;
    };
    const second = [costOfOne(), costOfOne()][1];
    queues.batch(() => numbered(997).forEach((text) => queues.place('jobs', text)));

    assert.deepEqual([costOfOne(), recordsIn(home, 'start').length], [second, 1000]);
  });

  it('leaves no start on disk once persist is off', async () => {
    const home = await persistentHome('other');
    await configure(home, 'jobs', { persist: 'yes', quota: 5, auto_handle: 0 });
    await place(home, 'jobs', 'one', 'two');
    await configure(home, 'jobs', { persist: 'no' });

    assert.deepEqual(recordsIn(home, 'start'), []);
  });
});

describe('quiet hours', () => {
  for (const [own, kept] of [[{}, ['one']], [{ persist: 'no' }, []]]) {
    it(`${kept.length > 0 ? 'keep' : 'do not keep'} the messages of a queue with ${JSON.stringify(own)}`, async () => {
      const home = await startHome();
      await place(home, 'jobs', 'one');
      await configure(home, 'jobs', { ...own, quiet_hours: '22-7' });
      await home.restart();

      assert.deepEqual([texts(home, 'jobs'), (await details(home, 'jobs')).settings.quiet_hours], [kept, '22:00-07:00']);
    });
  }
});

describe('a clock that is set right after the start', () => {
  for (const [where, wrongMs] of [['where it stopped', -8 * HOUR], ['in 1970', -50 * 365 * 24 * HOUR]]) {
    it(`expires what is 8 hours late, when it was ${where}`, async () => {
      const home = await persistentHome('jobs', { gap: 60 });
      const spoken = await home.record('message_processing', { queue: 'jobs' });
      const dropped = await home.record('message_dequeued', { queue: 'jobs' });
      await home.runAction('message_place_timed', { queue: 'jobs', message: 'first', seconds: 0 });
      await home.runAction('message_place_advanced', { queue: 'jobs', message: 'dinner', expiry: 300 });
      await outageWithWrongClock(home, 8 * HOUR, wrongMs);

      assert.deepEqual(spoken.map(({ tags }) => tags.message), ['first']);
      assert.deepEqual(dropped.map(({ tags }) => [tags.message, tags.reason]), [['dinner', 'expired']]);
    });
  }

  for (const [how, wrongMs] of [['behind', -3 * HOUR], ['ahead', 15 * MINUTE]]) {
    it(`moves a delay and a pause when it was ${how}, also for the next restart`, async () => {
      const home = await persistentHome();
      await home.runAction('message_place_advanced', { queue: 'jobs', message: 'later', delay: 3600 });
      await pauseFor(home, 50);
      await outageWithWrongClock(home, 20 * MINUTE, wrongMs);
      await outage(home, 4 * MINUTE);

      const { messages, pausedFor } = await details(home, 'jobs');
      assert.deepEqual([messages[0].dueIn, pausedFor], [35 * 60, 25 * 60]);
    });
  }

  it('leaves alone what was placed after the start', async () => {
    const home = await persistentHome();
    await home.runAction('message_place_advanced', { queue: 'jobs', message: 'old', delay: 3600 });
    await outage(home, 0);
    await home.runAction('message_place_advanced', { queue: 'jobs', message: 'new', delay: 3600 });
    home.jumpWallClock(20 * MINUTE);
    await home.tick(MINUTE);
    await home.restart();

    assert.deepEqual((await details(home, 'jobs')).messages.map(({ dueIn }) => dueIn / 60), [39, 59]);
  });

  it('is only a jump when it comes more than an hour later', async () => {
    const home = await persistentHome();
    await home.runAction('message_place_advanced', { queue: 'jobs', message: 'later', delay: 3 * 3600 });
    await home.restart();
    await home.tick(HOUR);
    home.jumpWallClock(HOUR);
    await home.tick(HOUR);

    assert.equal((await details(home, 'jobs')).messages[0].dueIn, 3600);
  });
});
