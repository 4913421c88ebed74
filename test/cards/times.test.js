'use strict';

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { readAmount, readSeconds } = require('../../.homeybuild/lib/input/numbers');
const { minutesOf, readQuietHours } = require('../../.homeybuild/lib/input/quiet-hours');
const { startQueue } = require('./support');

const secondsIn = (typed) => readSeconds(typed, 'gap');
const quietHours = (typed) => readQuietHours(typed, 'quiet_hours');
const readAll = (read, cases) => Object.fromEntries(Object.keys(cases).map((typed) => [typed, read(typed)]));

describe('a typed time', () => {
  it('is read when it can mean one thing', () => {
    const cases = {
      '1.25 h': 4500,
      '7.3u': 26_280,
      '1,25 uur': 4500,
      '1.00 h': 3600,
      '1.70 min': 102,
      '1.30 s': 1.3,
      '7u30': 27_000,
      '1 uur 30': 5400,
      '1 min 30': 90,
      'Half an hour': 1800,
      'een kwartier': 900,
      'per uur': 3600,
      '0:00': 0,
      '1:30 h': 5400,
      '1:30 min': 90,
      '1:30:15': 5415,
      '1 min 90 s': 150,
      '1 day, 2 hours and 5 minutes': 93_900,
    };
    assert.deepEqual(readAll(secondsIn, cases), cases);
  });

  it('is read in every form that a number tag gives', () => {
    const amounts = fc.oneof(fc.double({ min: 0, max: 700, noNaN: true }), fc.nat(70_000).map((hundredths) => hundredths / 100));
    fc.assert(fc.property(amounts, fc.constantFrom(['', 1], [' s', 1], [' min', 60], ['u', 3600]), (amount, [unit, seconds]) => {
      assert.equal(secondsIn(`${amount}${unit}`), Math.round(amount * seconds * 1000) / 1000);
    }), { numRuns: 2000 });
  });

  it('is refused with both readings when it can mean two things', async () => {
    const q = await startQueue();
    const cases = {
      '7.30u': '7 h 30 min or 7 h 18 min',
      '1,50 uur': '1 h 50 min or 1 h 30 min',
      '07.15 h': '7 h 15 min or 7 h 9 min',
      '2.30 min': '2 min 30 s or 2 min 18 s',
      '1 day 0.30 h': '30 min or 18 min',
      '1:30': '1 h 30 min or 1 min 30 s',
      '1.500 ms': '1500 or 1.5',
      '1 min, 2 min, 4 min': 'a list of times, or 7 min in all',
      '10s 20s': 'a list of times, or 30 s in all',
      '30 s en 1 min': 'a list of times, or 1 min 30 s in all',
      '1 min; 90 s': 'a list of times, or 2 min 30 s in all',
    };
    for (const [gap, readings] of Object.entries(cases)) {
      await assert.rejects(q.configure({ gap }), ({ message }) => message.includes(`it can mean ${readings}.`), gap);
    }
  });

  it('is refused when an empty tag leaves only the unit', () => {
    assert.throws(() => secondsIn(' min'), { code: 'not_a_time' });
  });

  it('is read with a chosen unit, in words of both languages', () => {
    assert.deepEqual([readAmount(1.25, 'hours'), readAmount('1,5', 'Minuten'), readAmount(2, 'dag')], [4500, 90, 172_800]);
    assert.throws(() => readAmount(0, 'minutes'), { code: 'amount_zero' });
    assert.throws(() => readAmount('1.30', 'hours'), { code: 'ambiguous_time' });
    assert.throws(() => readAmount(31, 'days'), { code: 'time_too_long', details: { field: 'amount', value: '31 d', days: 30 } });
    assert.throws(() => readAmount(-1, 'days'), { code: 'amount_zero' });
    assert.throws(() => readAmount(null, 'days'), { code: 'missing' });
  });
});

describe('typed quiet hours', () => {
  it('are read as people write them in English and Dutch', () => {
    const night = [
      '22:00-07:00', ' 22:00 – 7:00 ', '22-7', '22.00 tot 7.00', '10pm - 7am', '10 P.M. to 7 A.M.', '10-7am', '10pm-7', '2200-0700',
      'van 22 tot 7 uur', '22u-7u', 'between 10 pm and 7 am', 'tussen 22,00 en 07,00', 'from 22h until 7h', '22:00:00-07:00:00',
      '10 uur ’s avonds tot 7 uur ’s ochtends', '10 at night to 7 in the morning', '22 tot en met 7', '22:00 -> 07:00.',
    ];
    const cases = {
      ...Object.fromEntries(night.map((typed) => [typed, '22:00-07:00'])),
      '22u30 t/m 6u45': '22:30-06:45',
      "11.30 uur 's nachts tot 1.10 's nachts": '23:30-01:10',
      '1-3pm': '13:00-15:00',
      '9-17': '09:00-17:00',
      '23:00-24:00': '23:00-00:00',
      'midnight till 6': '00:00-06:00',
      'noon to 2:30 pm': '12:00-14:30',
      '12am-12pm': '00:00-12:00',
      Uit: null,
    };
    assert.deepEqual(readAll(quietHours, cases), cases);
  });

  it('read back as themselves', () => {
    const time = (minutes) => new Date(minutes * 60_000).toISOString().slice(11, 16);
    fc.assert(fc.property(fc.nat(1439), fc.nat(1439), (from, to) => {
      fc.pre(from !== to);
      assert.deepEqual(minutesOf(quietHours(`${time(from)}-${time(to)}`)), { from, to });
    }), { numRuns: 1000 });
  });

  it('are refused with both readings when the half of the day is not clear', () => {
    const cases = {
      '10-7': ['10:00-19:00', '22:00-07:00'],
      '1:30 tot 3': ['01:30-03:00', '13:30-15:00'],
      '7pm-8': ['19:00-20:00', '19:00-08:00'],
      '10.30-06.30': ['10:30-06:30', '22:30-06:30'],
    };
    for (const [value, [first, second]] of Object.entries(cases)) {
      assert.throws(() => quietHours(value), { code: 'ambiguous_time', details: { field: 'quiet_hours', value, first, second } });
    }
  });

  it('give one notice when they may be a night on the 12-hour clock', async () => {
    const q = await startQueue();
    for (const hours of ['23:00-06:00', '09:00-17:00', '11:00-00:00', '13:00-06:00']) await q.configure({ quiet_hours: hours });
    assert.deepEqual(q.home.notifications, []);

    await q.configure({ quiet_hours: '11:00 - 06:00' });
    await q.wait(2 * 86_400);
    await q.configure({ quiet_hours: '11:00 - 06:00', gap: 1 });
    await q.home.restart();
    await q.configure({ gap: 2 });
    assert.equal(q.home.notifications.length, 1);
    assert.match(q.home.notifications[0], /\*\*jobs\*\* are now 11:00-06:00, so it also waits all afternoon.*write 23:00/);
  });

  it('are refused when they are empty, the whole day or no range', () => {
    for (const typed of ['22-22', '0-24', '00:00-24:00', '7am-07:00']) assert.throws(() => quietHours(typed), { code: 'empty_range' }, typed);
    for (const typed of ['22:00', '22-', '25-7', '22:60-7', '13am-7', '22-7, 13-15', 'at night', 22]) {
      assert.throws(() => quietHours(typed), { code: 'not_a_range' }, typed);
    }
  });
});
