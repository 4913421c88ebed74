'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { homeyCalendar } = require('../../.homeybuild/lib/homey/clock');
const { QuietHours } = require('../../.homeybuild/lib/queue/quiet-hours');
const { startHome } = require('../support/home');
const { configure, details } = require('../support/queues');

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

/** A home in Amsterdam at the given moment. `heard` gets the moment at which each message starts. */
async function homeAt(moment, hours = '22:00-07:00') {
  const home = await startHome({ timezone: 'Europe/Amsterdam' });
  home.jumpWallClock(Date.parse(moment) - Date.now());
  await configure(home, 'speech', { quiet_hours: hours, auto_handle: 0 });
  const heard = [];
  await home.addFlow({
    trigger: { card: 'message_processing', args: { queue: 'speech' } },
    actions: [({ message }) => heard.push(`${message} ${new Date().toISOString().slice(5, 16)}`)],
  });
  return { home, heard, say: (message, card = 'message_place') => home.runAction(card, { queue: 'speech', message }) };
}

describe('quiet hours', () => {
  const NIGHTS = {
    'on an ordinary night': ['2026-01-10T23:00+01:00', '22:00-07:00', 8, '01-11T06:00'],
    'when the clocks go forward': ['2026-03-28T23:00+01:00', '22:00-07:00', 7, '03-29T05:00'],
    'when the clocks go back': ['2026-10-24T23:00+02:00', '22:00-07:00', 9, '10-25T06:00'],
    'when their end is a time that the clocks skip': ['2026-03-28T23:00+01:00', '22:00-02:30', 3, '03-29T01:00'],
    'when their end is a time that comes twice': ['2026-10-24T23:00+02:00', '22:00-02:30', 3.5, '10-25T00:30'],
  };
  for (const [when, [moment, hours, left, end]] of Object.entries(NIGHTS)) {
    it(`end by the local clock ${when}`, async () => {
      const { home, heard, say } = await homeAt(moment, hours);
      await say('news');
      const { activity, startsIn } = await details(home, 'speech');
      await home.tick(10 * HOUR);
      assert.deepEqual([activity, startsIn / 3600, heard], ['quiet_hours', left, [`news ${end}`]]);
    });
  }

  it('follow a change of time zone', async () => {
    const { home, heard, say } = await homeAt('2026-01-10T23:00+01:00');
    await say('first');
    await home.setTimezone('America/New_York');
    await home.tick(MINUTE);
    await home.setTimezone('Asia/Kolkata');
    await say('second');
    await home.tick(10 * HOUR);
    assert.deepEqual(heard, ['first 01-10T22:01', 'second 01-11T01:30']);
  });

  it('follow a wall clock that jumps out of them, and back in', async () => {
    const { home, heard, say } = await homeAt('2026-01-10T23:00+01:00');
    await say('first');
    home.jumpWallClock(12 * HOUR);
    await home.tick(MINUTE);
    home.jumpWallClock(-6 * HOUR);
    await say('second');
    await home.tick(10 * HOUR);
    assert.deepEqual(heard, ['first 01-11T10:01', 'second 01-11T06:00']);
  });

  it('let an urgent message and a released one through', async () => {
    const { home, heard, say } = await homeAt('2026-01-10T23:00+01:00');
    await say('first');
    await say('second');
    await say('smoke', 'message_place_urgent');
    await home.tick(MINUTE);
    await home.runAction('queue_release', { queue: 'speech', count: 1 });
    await home.tick(10 * HOUR);
    assert.deepEqual(heard, ['smoke 01-10T22:00', 'first 01-10T22:01', 'second 01-11T06:00']);
  });

  it('hold a retry, which makes way for an urgent message', async () => {
    const { home, heard, say } = await homeAt('2026-01-10T21:59+01:00');
    await configure(home, 'speech', { auto_handle: 'off', time_limit: 30, auto_attempts: 2, retry_delay: '5 min' });
    await say('news');
    await home.tick(HOUR);
    await say('smoke', 'message_place_urgent');
    await home.runAction('queue_finish', { queue: 'speech' });
    await home.tick(10 * HOUR);
    assert.deepEqual(heard, ['news 01-10T20:59', 'smoke 01-10T21:59', 'news 01-11T06:00']);
  });

  it('need no timer while the queue is empty, and cannot be a default', async () => {
    const { home } = await homeAt('2026-01-10T23:00+01:00');
    await home.tick(MINUTE);
    assert.equal(home.timerCount, 0);
    await assert.rejects(home.api('PUT', '/settings/defaults', { quiet_hours: '22-7' }), /one queue/);
  });

  it("agree with the system's own local time, in any zone and season", () => {
    const zones = fc.constantFrom('Europe/Amsterdam', 'America/St_Johns', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'America/Santiago');
    // Days on which one of these zones changes its clocks.
    const days = fc.constantFrom('2026-03-28', '2026-10-24', '2026-03-07', '2026-10-31', '2026-04-04', '2026-10-03', '2026-09-05');
    const timeOfDay = fc.nat(47).map((half) => `${String(half >> 1).padStart(2, '0')}:${half % 2 ? '30' : '00'}`);
    fc.assert(fc.property(zones, days, fc.nat(48 * 60), timeOfDay, timeOfDay, (timeZone, day, minutes, from, to) => {
      fc.pre(from !== to);
      const now = Date.parse(day) + minutes * MINUTE;
      const format = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'short' });
      const isWithin = (local) => (from < to ? from <= local && local < to : from <= local || local < to);
      const isQuietAt = (time) => isWithin(format.format(time));
      let change = now - (now % (15 * MINUTE)) + 15 * MINUTE;
      while (isQuietAt(change) === isQuietAt(now)) change += 15 * MINUTE;

      const calendar = { ...homeyCalendar({ clock: { getTimezone: () => timeZone } }), now: () => now };
      assert.deepEqual(new QuietHours(`${from}-${to}`, calendar).look(), { isQuiet: isQuietAt(now), changesIn: change - now });
    }), { seed: 1, numRuns: 500 });
  });
});
