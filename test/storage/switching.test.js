'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');

const { startHome } = require('../support/home');
const {
  RESUME_MS, SETTINGS_KEY, configure, details, filesIn, markHandled, persistentHome, place, queueNames, restartFromCopy, texts,
} = require('./support');

const send = (home, topic, payload) => home.api('POST', '/control', { topic, payload });
const command = (home, topic, payload, value) => home.api('POST', '/control', { topic, payload, value, control: true });
const persistGates = (home, persist) => home.api('PUT', '/settings/gates', { persist });

const SWITCHES = {
  'of the queue': (home, persist) => configure(home, 'jobs', { persist }),
  'in the defaults': (home, persist) => home.api('PUT', '/settings/defaults', { persist }),
};

describe('turning persistence on and off', () => {
  for (const [where, turn] of Object.entries(SWITCHES)) {
    for (const hasDatabase of [false, true]) {
      const start = () => (hasDatabase ? persistentHome('other') : startHome());
      const situation = `persist ${where}, ${hasDatabase ? 'beside another persistent queue' : 'on its own'}`;

      it(`saves what is already there: ${situation}`, async () => {
        const home = await start();
        await place(home, 'jobs', 'one', 'two');
        await turn(home, 'yes');
        await home.restart();

        assert.deepEqual(texts(home, 'jobs'), ['one', 'two']);
      });

      it(`removes it from disk only: ${situation}`, async () => {
        const home = await start();
        await turn(home, 'yes');
        await place(home, 'jobs', 'one', 'two');
        await turn(home, 'no');
        assert.deepEqual(texts(home, 'jobs'), ['one', 'two']);
        assert.equal(filesIn(home.dataDir).length > 0, hasDatabase);
        await home.restart();

        assert.deepEqual(texts(home, 'jobs'), []);
      });
    }
  }

  it('removes a message that ends in the very change that turns persist off', async () => {
    const home = await persistentHome('other');
    await configure(home, 'jobs', { persist: 'yes' });
    await place(home, 'jobs', 'one', 'two');
    const { queues } = home.app;
    queues.batch(() => {
      queues.configure('jobs', { persist: false });
      queues.clear('jobs');
    });
    await home.restart();

    assert.deepEqual(texts(home, 'jobs'), []);
  });
});

describe('persistent gates', () => {
  it('come back holding, with their messages and settings, in their order', async () => {
    const home = await startHome();
    await send(home, 'b', 'one');
    await persistGates(home, true);
    const { writes } = home.settings;
    await send(home, 'b', { two: 2 });
    await command(home, 'b', 'maximum', 2);
    await command(home, 'b', 'pause');
    await command(home, 'a', 'protect', true);
    await send(home, 'gone', 'x');
    await command(home, 'gone', 'flush');
    await place(home, 'no gate', 'x');
    const before = await command(home, 'all', 'status');
    const runs = await home.record('message_processing', { queue: 'b' });

    await home.restart();
    await home.tick(2 * RESUME_MS);

    assert.deepEqual(await command(home, 'all', 'status'), before);
    assert.deepEqual(await queueNames(home), ['b', 'a']);
    assert.deepEqual([runs, home.settings.writes], [[], writes]);
    await command(home, 'b', 'resume');
    assert.deepEqual((await command(home, 'b', 'trigger')).released, [{ queue: 'b', message: 'one' }]);
  });

  it('are gone after a restart once the setting is off again', async () => {
    const home = await persistentHome();
    await persistGates(home, 'yes');
    await send(home, 'gate', 'one');
    await persistGates(home, 'no');
    await home.restart();

    assert.deepEqual(await queueNames(home), ['jobs']);
  });

  it('follow a persist setting of their own', async () => {
    const home = await startHome();
    await send(home, 'kept', 'one');
    await configure(home, 'kept', { persist: 'yes' });
    await home.restart();
    await persistGates(home, true);
    await send(home, 'passing', 'two');
    await configure(home, 'passing', { persist: 'no' });
    await home.restart();

    const { gate, paused } = await details(home, 'kept');
    assert.deepEqual([gate, paused, texts(home, 'kept'), texts(home, 'passing')], [true, true, ['one'], []]);
  });
});

describe('a write that was lost', () => {
  it('costs a persistent queue neither its settings nor the defaults and patterns over it', async () => {
    const home = await persistentHome('jobs', { gap: 3 });
    await home.api('PUT', '/settings/defaults', { limit: 9 });
    await home.runAction('queue_pause', { queue: 'j*' });
    await persistGates(home, true);
    await place(home, 'jobs', 'one');
    const { configuration } = home.settings.get(SETTINGS_KEY);

    await home.restart({ loseSettingsWrites: 100 });

    const { settings, paused } = await details(home, 'jobs');
    assert.deepEqual([settings.persist, settings.gap, settings.limit, paused], [true, 3, 9, true]);
    assert.deepEqual(texts(home, 'jobs'), ['one']);
    assert.deepEqual(home.settings.get(SETTINGS_KEY).configuration, configuration);
  });

  it('does not bring back a setting that was undone', async () => {
    const home = await persistentHome();
    await home.runAction('queue_pause', { queue: 'jobs' });
    await home.runAction('queue_resume', { queue: 'jobs' });

    await home.restart({ loseSettingsWrites: 1 });

    assert.equal((await details(home, 'jobs')).paused, false);
  });

  it('brings back no message when it was the one that ended all persistence', async () => {
    const home = await persistentHome();
    await place(home, 'jobs', 'one');
    await configure(home, 'jobs', { persist: 'no' });
    await markHandled(home, 'jobs');

    await home.restart({ loseSettingsWrites: 1 });

    assert.deepEqual(texts(home, 'jobs'), []);
  });

  it('is made good by the settings when it was the database that missed it', async () => {
    const first = await persistentHome('jobs', { gap: 3 });
    await configure(first, 'passing', { persist: 'yes' });
    await place(first, 'jobs', 'one');
    await place(first, 'passing', 'marked');
    const later = await restartFromCopy(first);
    later.jumpWallClock(-86_400_000);
    await configure(later, 'jobs', { gap: 8 });
    await configure(later, 'passing', { persist: 'no' });

    const home = await restartFromCopy(first, undefined, later.settings.get(SETTINGS_KEY));

    assert.equal((await details(home, 'jobs')).settings.gap, 8);
    assert.deepEqual([texts(home, 'jobs'), texts(home, 'passing')], [['one'], []]);
  });

  it('is made good by the database when the settings are garbage', async () => {
    const first = await persistentHome('jobs', { gap: 3 });
    await place(first, 'jobs', 'one');

    const home = await restartFromCopy(first, undefined, 'garbage');

    assert.deepEqual((await details(home, 'jobs')).ownSettings, { persist: true, gap: 3 });
    assert.deepEqual(texts(home, 'jobs'), ['one']);
  });
});
