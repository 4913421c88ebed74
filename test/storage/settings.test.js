'use strict';

const assert = require('node:assert/strict');
const sinon = require('sinon');

const { startHome } = require('../support/home');
const { SETTINGS_KEY, configure, details, markHandled, place, queueNames } = require('./support');

const startWith = (document, options) => startHome({ settings: { [SETTINGS_KEY]: document }, ...options });
const isPaused = (home, queue) => home.runCondition('queue_is_paused', { queue });

describe('saved settings', () => {
  it('brings back settings, defaults and switches, and no messages', async () => {
    const home = await startHome();
    await home.api('PUT', '/settings/defaults', { limit: 50, stuck_after: 'off' });
    await configure(home, 'Speech', { gap: '1,5', when_full: 'drop oldest', expiry: '2 min' });
    await place(home, 'speech', 'gone');
    await home.runAction('queue_pause', { queue: 'speech' });
    await home.runAction('queue_close', { queue: '__proto__' });

    await home.restart();

    const speech = await details(home, 'speech');
    assert.deepEqual([speech.name, speech.paused, speech.processing, speech.waiting], ['Speech', true, null, 0]);
    assert.deepEqual(speech.ownSettings, { gap: 1.5, when_full: 'drop_oldest', expiry: 120 });
    assert.deepEqual([speech.settings.limit, speech.settings.stuck_after], [50, null]);
    await assert.rejects(place(home, '__proto__', 'x'), /is closed/);
    assert.deepEqual(home.notifications, []);
  });

  it('brings back patterns in their order, with the exceptions by name', async () => {
    const home = await startHome();
    await home.runAction('queue_pause', { queue: '*' });
    await home.runAction('queue_resume', { queue: 'alarm*' });
    await home.runAction('queue_resume', { queue: 'doorbell' });
    await home.runAction('queue_pause', { queue: 'alarm test' });

    await home.restart();

    const paused = await Promise.all(['radio', 'alarm hall', 'doorbell', 'alarm test'].map((name) => isPaused(home, name)));
    assert.deepEqual(paused, [true, false, false, true]);
  });

  it('does not bring back what was undone or forgotten', async () => {
    const home = await startHome();
    await configure(home, 'undone', { limit: 5 });
    await configure(home, 'undone', { limit: 'default' });
    await configure(home, 'forgetful', { limit: 5, when_empty: 'forget' });
    await place(home, 'forgetful', 'one');
    await markHandled(home, 'forgetful');

    await home.restart();

    assert.deepEqual(await queueNames(home), []);
  });

  it('writes once for a change, and never for messages, gates, repeats or a start', async () => {
    const home = await startHome();
    assert.equal(home.settings.writes, 0);
    await configure(home, 'speech', { limit: 5, persist: 'yes' });
    await home.runAction('queue_pause', { queue: 'night*' });
    assert.equal(home.settings.writes, 3);

    await configure(home, 'SPEECH', { limit: ' 5 ' });
    await home.runAction('queue_pause', { queue: 'night*' });
    await home.runAction('queue_resume', { queue: 'speech' });
    await place(home, 'speech', 'one', 'two');
    await markHandled(home, 'speech');
    await home.api('POST', '/control', { topic: 'gate', payload: 'held' });
    await home.api('POST', '/control', { topic: 'gate', control: true, payload: 'maximum', value: 3 });
    await home.restart();

    assert.equal(home.settings.writes, 3);
  });

  it('keeps sections beside the configuration, and writes one only when it differs', async () => {
    const home = await startHome();
    await configure(home, 'speech', { limit: 5 });
    assert.equal(home.app.storage.section('constructor').read(), undefined);
    const value = { list: [1] };
    home.app.storage.section('notes').write(value);
    value.list.push(2);
    home.app.storage.section('notes').write(value);
    home.app.storage.section('notes').write({ list: [1, 2] });
    assert.equal(home.settings.writes, 3);

    await home.restart();

    assert.deepEqual(home.app.storage.section('notes').read(), { list: [1, 2] });
    assert.equal((await details(home, 'speech')).settings.limit, 5);
  });

  it('reads saved values as it reads typed ones', async () => {
    const queues = [{ name: ' Speech ', settings: { gap: '500 ms', 'When full': 'Drop oldest' }, paused: 'ja' }];
    const home = await startWith({ version: '1', configuration: { queues } });

    const { name, paused, ownSettings } = await details(home, 'speech');
    assert.deepEqual([name, paused, ownSettings], ['Speech', true, { gap: 0.5, when_full: 'drop_oldest' }]);
    assert.deepEqual(home.notifications, []);
  });

  it('keeps the good entries beside bad ones, sets the bad ones aside and says so once', async () => {
    const home = await startWith({
      version: 1,
      configuration: {
        defaults: { limit: -1, gap: 2 },
        paused: [null, { pattern: 'night*', held: true }],
        closed: 'all',
        queues: [{ name: 'a*', settings: {} }, { name: 'speech', settings: { expiry: 'soon', limit: 7 }, closed: 'maybe' }],
      },
    });
    await configure(home, 'other', { limit: 1 });
    await home.restart();

    const { settings, closed } = await details(home, 'speech');
    assert.deepEqual([settings.limit, settings.gap, settings.expiry, closed], [7, 2, null, false]);
    assert.equal(await isPaused(home, 'nightly'), true);
    assert.deepEqual(home.settings.get(SETTINGS_KEY).unreadable.map(({ entry }) => entry), [
      { defaults: { limit: -1 } },
      { paused: null },
      { closed: 'all' },
      { name: 'a*', settings: {} },
      { name: 'speech', closed: 'maybe' },
      { name: 'speech', settings: { expiry: 'soon' } },
    ]);
    assert.equal(home.notifications.length, 1);
    assert.match(home.notifications[0], /could not be read and were set aside/);
  });

  for (const garbage of ['text', 7, [1], {}, { version: 'one' }]) {
    it(`starts afresh from ${JSON.stringify(garbage)}, and keeps it`, async () => {
      const home = await startWith(garbage);
      await configure(home, 'speech', { limit: 5 });
      await home.restart();

      assert.equal((await details(home, 'speech')).settings.limit, 5);
      assert.deepEqual(home.settings.get(SETTINGS_KEY).unreadable.map(({ entry }) => entry), [garbage]);
      assert.equal(home.notifications.length, 1);
    });
  }

  it('leaves the settings of a newer version untouched, says so, and works on', async () => {
    const newer = { version: 3, configuration: { queues: [{ name: 'speech', paused: true }] } };
    const home = await startWith(newer, { language: 'nl' });
    await configure(home, 'speech', { limit: 5 });
    await home.api('PUT', '/settings/budget', { per_second: 3 });

    const { settings, paused } = await details(home, 'speech');
    assert.deepEqual([settings.limit, paused], [5, false]);
    assert.equal(home.settings.writes, 0);
    assert.match(home.app.storage.problem, /nieuwere versie/);
    assert.deepEqual(home.notifications, [home.app.storage.problem]);
  });

  it('says so when Homey refuses a write, and tries again until it works', async () => {
    const home = await startHome();
    const set = sinon.stub(home.homey.settings, 'set').throws(new Error('ENOSPC'));
    await configure(home, 'speech', { limit: 5, gap: 2 });
    await home.tick(300_000);
    assert.match(home.app.storage.problem, /settings could not be saved/);
    assert.equal(home.notifications.length, 1);

    set.restore();
    await home.tick(60_000);
    assert.deepEqual([home.app.storage.problem, home.timerCount], [null, 0]);
    await home.restart();

    assert.deepEqual((await details(home, 'speech')).ownSettings, { limit: 5, gap: 2 });
  });
});
