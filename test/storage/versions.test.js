'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');

const { startGarden } = require('../runs/support');
const { fakeClock } = require('../support/home');
const settingsV1 = require('./fixtures/settings-v1.json');
const settingsV2 = require('./fixtures/settings-v2.json');
const withDevices = require('./fixtures/settings-v2-sections.json');
const {
  MINUTE, SETTINGS_KEY, configure, databaseIn, details, persistentHome, place, query, restartFromCopy, startWithData, texts,
} = require('./support');

// Homes have files like these fixtures, so they never change. A new format gets new ones.
const SAVED_AT = { 1: Date.UTC(2026, 0, 5, 12, 1), 2: Date.UTC(2026, 11, 21, 12, 0, 30) };

/** Puts the database of that version in the folder, five minutes after it was saved. */
function copyFixture(version, folder) {
  fakeClock().setSystemTime(SAVED_AT[version] + 5 * MINUTE);
  fs.copyFileSync(path.join(__dirname, `fixtures/messages-v${version}.sqlite`), path.join(folder, `messages-${'7'.repeat(32)}.sqlite`));
}

describe('format version 1', () => {
  it('opens saved settings, without rewriting them', async () => {
    const home = await startWithData(() => {}, { settings: settingsV1 });

    const speech = await details(home, 'speech');
    assert.deepEqual([speech.name, speech.ownSettings], ['Speech', { persist: true, when_full: 'drop_oldest' }]);
    assert.deepEqual([speech.settings.limit, speech.settings.stuck_after], [500, null]);
    assert.equal(await home.runCondition('queue_is_paused', { queue: 'night light' }), true);
    assert.equal(await home.runCondition('queue_is_paused', { queue: 'night alarm' }), false);
    await assert.rejects(place(home, 'guest room', 'x'), /is closed/);

    const { budget, words, persist_gates: persistGates } = await home.api('GET', '/settings');
    assert.deepEqual([budget, words.trigger, persistGates], [{ per_second: 5, per_minute: 60 }, 'next', true]);
    assert.equal((await home.api('POST', '/control', { control: true, payload: 'status' })).status[0].maxSize, 7);
    assert.deepEqual([home.settings.writes, home.notifications], [1, []]);
  });

  it('saves the settings whole as version 2 at the first change', async () => {
    const home = await startWithData(() => {}, { settings: settingsV1 });
    await home.api('PUT', '/settings/budget', { per_second: 4 });

    const sections = { ...settingsV1.sections, budget: { per_second: 4, per_minute: 60 } };
    assert.deepEqual(home.settings.get(SETTINGS_KEY), { ...settingsV1, version: 2, sections });
  });

  it('opens a database, and makes it version 2 with all that it held', async () => {
    const home = await startWithData((folder) => copyFixture(1, folder));
    assert.equal(query(databaseIn(home.dataDir), 'PRAGMA user_version')[0].user_version, 2);
    await home.restart();
    await place(home, 'radio', 'next');

    assert.deepEqual(texts(home, 'speech'), ['Someone is at the door', 'Smoke', 'Dinner 🍝', 'Washer\nDryer', 'Bins']);
    const { messages: [smoke, , digest, bins], ownSettings } = await details(home, 'speech');
    assert.deepEqual([smoke.urgent, digest.key, digest.count, bins.dueIn, ownSettings.persist], [true, 'Done', 2, 3300, true]);
    assert.equal((await details(home, 'garden')).processing.endsIn, 900);
    assert.equal((await details(home, 'radio')).startsIn, 300);
    const { gate, settings } = await details(home, 'sensors');
    assert.deepEqual([gate, settings.limit, texts(home, 'sensors')], [true, 5, ['{"celsius":21.5}']]);
    assert.deepEqual(home.notifications, []);
  });
});

describe('format version 2', () => {
  async function openFixture() {
    const garden = await startGarden();
    const { home } = garden;
    const fired = [];
    for (const card of ['message_handled', 'message_failed', 'queue_idle']) await home.record(card, { queue: '*' });
    home.events.on('trigger', (card, { queue, message, reason }) => fired.push([card, queue, message, reason].filter(Boolean).join(' ')));
    home.powerOff();
    copyFixture(2, home.dataDir);
    await home.powerOn();
    return { ...garden, fired };
  }

  it('opens saved settings, without rewriting them', async () => {
    const home = await startWithData(() => {}, { settings: settingsV2 });

    const [speech, calls, zones] = await Promise.all(['speech', 'calls', 'zones'].map((name) => details(home, name)));
    assert.deepEqual([speech.ownSettings, speech.settings.persist], [{ quiet_hours: '22:00-07:00', speech_rate: 120 }, true]);
    assert.deepEqual([calls.settings.quota, calls.settings.quota_period, zones.settings.at_once], [2, 3600, 2]);
    assert.deepEqual([zones.settings.retry_growth, home.settings.writes, home.notifications], [2, 1, []]);
  });

  it("opens the settings' dismissed findings, and switches off what is on their spare list", async () => {
    const { home, lawn } = await startGarden();
    lawn.update('onoff', true);
    await home.addFlow({ trigger: { card: 'message_failed', args: { queue: 'x' } }, actions: [{ card: 'queue_close', args: { queue: 'guests' } }] });
    assert.equal((await home.until(home.api('GET', '/check'))).findings.length, 1);
    home.powerOff();
    home.settings.set(SETTINGS_KEY, withDevices);
    await home.powerOn();
    await home.tick(MINUTE);

    assert.deepEqual([(await home.until(home.api('GET', '/check'))).findings, lawn.actual.onoff], [[], false]);
  });

  it('opens the messages and waits of a database', async () => {
    const { home } = await openFixture();
    await place(home, 'radio', 'next');
    await place(home, 'nap', 'next');
    const status = (name) => details(home, name);

    assert.deepEqual((await status('zones')).active.map(({ message, endsIn }) => [message, endsIn]), [['north', 870.9], ['south', 870.9]]);
    assert.deepEqual([texts(home, 'speech'), texts(home, 'sensors'), texts(home, 'calls')], [['Bins 🗑'], ['{"celsius":21.5}'], ['three']]);
    assert.deepEqual([(await status('radio')).startsIn, (await status('nap')).pausedFor], [291.9, 3270.9]);
    assert.equal((await status('doorbell')).processing.endsIn, 570.9);
    await home.tick(30_000);
    assert.deepEqual([(await status('calls')).activity, (await status('calls')).startsIn], ['quota', 3240.9]);
  });

  it('opens its owed triggers and notes', async () => {
    const { home, fired } = await openFixture();
    await home.tick(MINUTE);

    assert.deepEqual(fired.filter((entry) => entry.includes('radio')), ['message_handled radio news', 'queue_idle radio']);
    assert.deepEqual(fired.filter((entry) => entry.includes('washer')), ['message_failed washer towels restart', 'queue_idle washer']);
    assert.match(home.notifications.join(), /^A restart emptied .*: washer \(2\)\./);
  });

  it('opens its runs, the devices that may be on, and its commands', async () => {
    const { home, steer, story } = await openFixture();
    assert.equal(home.app.storage.records('may_be_on').entries().length, 2);
    await home.tick(30 * MINUTE);
    await steer('queue_resume', 'devices');
    await home.tick(1000);

    assert.deepEqual(story(), ['1 Lawn on', '1 Pump on', '15 Pump off', '15 Lawn off', '15 Beds on', '25 Beds off', '30 Hedge on']);
  });
});

describe('a database from a newer version', () => {
  it('is left untouched whatever the user does, while messages are delivered', async () => {
    const first = await persistentHome();
    await place(first, 'jobs', 'old');
    let bytes;
    const home = await restartFromCopy(first, (file) => {
      query(file, 'PRAGMA user_version = 3');
      bytes = fs.readFileSync(file);
    });

    await place(home, 'jobs', 'new');
    assert.deepEqual(texts(home, 'jobs'), ['new']);
    await assert.rejects(configure(home, 'other', { persist: 'yes' }), /newer version/);
    await configure(home, 'jobs', { persist: 'no' });

    assert.ok(fs.readFileSync(databaseIn(home.dataDir)).equals(bytes));
    assert.match(home.app.storage.problem, /saved messages are from a newer version/);
    assert.deepEqual(home.notifications, [home.app.storage.problem]);
  });
});
