'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');

const { fakeClock } = require('../support/home');
const settingsV1 = require('./fixtures/settings-v1.json');
const {
  MINUTE, configure, databaseIn, details, persistentHome, place, query, restartFromCopy, startWithData, texts,
} = require('./support');

// Homes have files like these fixtures, so they never change. A new format gets new ones.
const FIXTURES_SAVED_AT = Date.UTC(2026, 0, 5, 12, 1);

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

  it('opens a database, five minutes after it was saved', async () => {
    fakeClock().setSystemTime(FIXTURES_SAVED_AT + 5 * MINUTE);
    const home = await startWithData((folder) => {
      fs.copyFileSync(path.join(__dirname, 'fixtures/messages-v1.sqlite'), path.join(folder, `messages-${'7'.repeat(32)}.sqlite`));
    });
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
