'use strict';

const assert = require('node:assert/strict');

const { startHome } = require('../support/home');
const {
  RESUME_MS, configure, details, markHandled, numbered, persistentHome, place, restartFromCopy, texts,
} = require('./support');

describe('persistent messages', () => {
  it('brings back order, ids, keys and counts, and only in persistent queues', async () => {
    const home = await persistentHome('Jobs');
    const advanced = (message, args) => home.runAction('message_place_advanced', { queue: 'jobs', message, ...args });
    await place(home, 'jobs', 'marked', 'running', 'plain');
    await place(home, 'passing', 'gone');
    await advanced('old', { key: 'Level' });
    await advanced('line 1', { key: 'digest', on_duplicate: 'append' });
    await markHandled(home, 'jobs');
    await advanced('new', { key: 'level' });
    await advanced('line 2', { key: 'digest', on_duplicate: 'append' });
    await advanced('urgent', { urgent: true });
    await advanced('later', { delay: 600 });
    await home.runAction('message_dequeue', { queue: 'jobs', id: (await advanced('cancelled')).id });
    const before = await details(home, 'jobs');

    await home.restart();

    const after = await details(home, 'jobs');
    assert.deepEqual(texts(home, 'jobs'), ['running', 'urgent', 'plain', 'new', 'line 1\nline 2', 'later']);
    assert.deepEqual([after.name, after.processing.id, after.messages], ['Jobs', before.processing.id, before.messages]);
    assert.equal((await advanced('again', { key: 'LEVEL', on_duplicate: 'skip' })).accepted, false);
    assert.deepEqual(texts(home, 'passing'), []);
    assert.deepEqual([home.notifications, home.errors], [[], []]);
  });

  it('delivers the processing message again after 30 s, with one attempt more at each restart', async () => {
    const home = await persistentHome();
    const runs = await home.record('message_processing', { queue: 'jobs' });
    await place(home, 'jobs', 'one', 'two');
    await home.tick();

    await home.restart();
    await home.tick(RESUME_MS);
    await home.restart();
    await home.tick(RESUME_MS - 1);
    await home.restart();
    await home.tick(RESUME_MS);

    const seen = runs.map(({ at, tags }) => [at, tags.message, tags.attempts]);
    assert.deepEqual(seen, [[0, 'one', 1], [30_000, 'one', 2], [89_999, 'one', 3]]);
    assert.equal(new Set(runs.map(({ tags }) => tags.id)).size, 1);
  });

  it('puts new messages behind the restored ones, through a further restart', async () => {
    const home = await persistentHome();
    await place(home, 'jobs', 'one', 'two');
    await home.restart();
    await place(home, 'jobs', 'three');
    await home.restart();

    assert.deepEqual(texts(home, 'jobs'), ['one', 'two', 'three']);
  });

  it('lets released messages through a paused queue, and no others', async () => {
    const home = await persistentHome('jobs', { auto_handle: 5 });
    await home.runAction('queue_pause', { queue: 'jobs' });
    await place(home, 'jobs', 'one', 'two', 'three');
    await home.runAction('queue_release', { queue: 'jobs', count: 2 });
    const handled = await home.record('message_handled', { queue: 'jobs' });

    await home.restart();
    await home.tick(120_000);

    assert.deepEqual(handled.map(({ tags }) => tags.message), ['one', 'two']);
    assert.deepEqual(texts(home, 'jobs'), ['three']);
  });

  it('saves neither turns nor device commands', async () => {
    const home = await persistentHome();
    await home.runAction('turn_wait', { queue: 'jobs', seconds: 20 });
    home.app.queues.placeCommand('jobs', { text: 'onoff', run: async () => {} });
    await place(home, 'jobs', 'one');

    await home.restart();

    assert.deepEqual(texts(home, 'jobs'), ['one']);
  });

  it('has a message on disk before a Flow hears of it', async () => {
    const home = await persistentHome();
    home.app.queues.on('started', () => home.powerOff());
    await place(home, 'jobs', 'one').catch(() => {});

    assert.deepEqual(texts(await restartFromCopy(home), 'jobs'), ['one']);
  });

  it('gives every text back exactly, also as a name or a key', async () => {
    const odd = ['a\0b', '\0', '\ud83d', '\ude00', 'x\udc00\ud800', '👩‍👩‍👧 🇳🇱', 'e\u0301', '\'); DROP TABLE records; --', '007', '\\u0000', 'null'];
    const messages = [...odd, '', ' \r\n\t', '\ufeffmark', '€'.repeat(5461)];
    const home = await persistentHome();
    await place(home, 'jobs', ...messages);
    for (const name of odd) {
      await configure(home, name, { persist: 'yes', gap: 1 });
      await home.runAction('message_place_advanced', { queue: name, message: name, key: name });
    }

    await home.restart({ loseSettingsWrites: 100 });

    assert.deepEqual(texts(home, 'jobs'), messages);
    const found = home.app.queues.list().slice(1).map(({ name, processing }) => [name, processing.text, processing.options.key]);
    assert.deepEqual(found, odd.map((text) => [text, text, text]));
  });

  it('brings back more than a limit that was lowered since', async () => {
    const home = await persistentHome();
    await place(home, 'jobs', ...numbered(5));
    await configure(home, 'jobs', { limit: 1 });
    await home.runAction('queue_close', { queue: 'jobs' });

    await home.restart();

    assert.deepEqual(texts(home, 'jobs'), numbered(5));
  });

  it('sends the last 20 of 24 at the same pace when the power fails after the fourth', async () => {
    const home = await startHome();
    await configure(home, 'mail', { persist: 'yes', gap: 45, auto_handle: 0 });
    const runs = await home.record('message_processing', { queue: 'mail' });
    await place(home, 'mail', ...numbered(24));
    await home.tick(3 * 45_000 + 1000);
    assert.equal(runs.length, 4);

    await home.restart();
    await home.tick(3_600_000);

    assert.deepEqual(runs.map(({ at, tags }) => [at, tags.message]), numbered(24).map((text, index) => [index * 45_000, text]));
    assert.deepEqual((await details(home, 'mail')).ownSettings, { persist: true, gap: 45, auto_handle: 0 });
    assert.equal(home.timerCount, 0);
  });
});
