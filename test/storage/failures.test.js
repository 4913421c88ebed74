'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { DatabaseSync } = require('node:sqlite');
const { promisify } = require('node:util');
const sinon = require('sinon');

const { startHome } = require('../support/home');
const {
  MINUTE, SETTINGS_KEY,
  configure, databaseIn, details, filesIn, markHandled, numbered, persistentHome, place, restartFromCopy, texts,
} = require('./support');

const LARGE = numbered(6, 16_000);

/** A persistent home, and the app's own connection to its database. */
async function homeAndConnection() {
  const prepare = sinon.spy(DatabaseSync.prototype, 'prepare');
  const home = await persistentHome();
  await place(home, 'jobs', 'one', 'two', 'three');
  const connection = prepare.lastCall.thisValue;
  prepare.restore();
  return { home, connection };
}

describe('when saving fails', () => {
  afterEach(() => sinon.restore());

  it('delivers on from a full database, and tells the user once', async () => {
    const { home, connection } = await homeAndConnection();
    const runs = await home.record('message_processing', { queue: 'jobs' });
    connection.exec('PRAGMA max_page_count = 1');
    await place(home, 'jobs', ...LARGE);
    assert.match((await home.api('GET', '/settings')).problem, /cannot be saved/);
    assert.match(home.errors.join(), /database or disk is full/);

    await configure(home, 'jobs', { auto_handle: 1 });
    await home.tick(MINUTE);
    assert.equal(home.app.storage.problem, null);
    await place(home, 'jobs', ...LARGE);
    await home.tick(MINUTE);

    assert.deepEqual(runs.map(({ tags }) => tags.message), ['one', 'two', 'three', ...LARGE, ...LARGE]);
    assert.equal(home.notifications.length, 1);
  });

  it('brings back no marked message after a power cut while the database is full', async () => {
    const { home, connection } = await homeAndConnection();
    connection.exec('PRAGMA max_page_count = 1');
    await place(home, 'jobs', ...LARGE);
    await markHandled(home, 'jobs');

    assert.deepEqual(texts(await restartFromCopy(home), 'jobs'), ['two', 'three']);
  });

  const RECOVERIES = {
    'at the next change': (home) => home.runAction('queue_pause', { queue: 'jobs' }),
    'by itself': (home) => home.tick(MINUTE),
  };
  for (const [when, act] of Object.entries(RECOVERIES)) {
    it(`catches up ${when}, with what came and without what ended meanwhile`, async () => {
      const { home, connection } = await homeAndConnection();
      connection.exec('PRAGMA query_only = ON');
      await markHandled(home, 'jobs');
      await place(home, 'jobs', 'four');
      await markHandled(home, 'jobs');
      await home.tick(10 * MINUTE - 1);
      assert.notEqual(home.app.storage.problem, null);

      connection.exec('PRAGMA query_only = OFF');
      await act(home);

      assert.equal(home.app.storage.problem, null);
      assert.deepEqual(texts(await restartFromCopy(home), 'jobs'), ['three', 'four']);
    });
  }

  it('delivers on and brings back no marked message when the system lets no file grow', async function limitFiles() {
    if (process.platform === 'win32') this.skip();
    const parent = await startHome();
    const child = [process.execPath, path.join(__dirname, 'fill-the-disk.js'), parent.dataDir];
    const { stdout } = await promisify(execFile)('sh', ['-c', 'ulimit -f 400 && exec "$@"', 'sh', ...child]);
    const { notifications, problem, marked, left } = JSON.parse(stdout);

    assert.deepEqual([notifications, marked], [[problem], 5]);
    assert.match(problem, /cannot be saved/);
    const saved = texts(await restartFromCopy(parent), 'jobs').map((text) => text.slice(0, 12));
    assert.ok(saved.length > 0 && saved.length < left.length, `${saved.length} saved`);
    assert.deepEqual(saved, left.slice(0, saved.length));
  });

  it('creates the database later when the folder cannot be written at first', async () => {
    const home = await startHome();
    fs.rmdirSync(home.dataDir);
    fs.writeFileSync(home.dataDir, '');
    await configure(home, 'jobs', { persist: 'yes' });
    await place(home, 'jobs', 'one');
    assert.match(home.app.storage.problem, /cannot be saved/);

    fs.rmSync(home.dataDir);
    await home.tick(MINUTE);
    await home.restart();

    assert.deepEqual(texts(home, 'jobs'), ['one']);
  });

  it('leaves a database alone that is sound but cannot be opened', async () => {
    const first = await persistentHome();
    await place(first, 'jobs', 'one');
    let holder;
    const home = await restartFromCopy(first, (file) => {
      holder = new DatabaseSync(file);
      holder.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE');
    });
    await place(home, 'jobs', 'unsaved');
    assert.match(home.app.storage.problem, /could not be opened/);
    assert.deepEqual(texts(home, 'jobs'), ['unsaved']);

    holder.close();
    await home.restart();

    assert.deepEqual(texts(home, 'jobs'), ['one']);
    assert.equal(databaseIn(home.dataDir, 'damaged'), undefined);
  });
});

describe('without node:sqlite', () => {
  const removeSqlite = () => sinon.stub(process, 'getBuiltinModule').callThrough().withArgs('node:sqlite').returns(undefined);

  afterEach(() => sinon.restore());

  it('refuses each way of turning persistence on, and does all else', async () => {
    removeSqlite();
    const home = await startHome();
    await assert.rejects(configure(home, 'jobs', { persist: 'yes' }), /has no SQLite/);
    await assert.rejects(home.api('PUT', '/settings/defaults', { persist: true, limit: 3 }), /has no SQLite/);
    await assert.rejects(home.api('PUT', '/settings/gates', { persist: true }), /has no SQLite/);
    assert.equal(home.settings.get(SETTINGS_KEY), null);

    await configure(home, 'jobs', { persist: 'no', limit: 5 });
    await home.restart();
    await place(home, 'jobs', 'one');

    assert.deepEqual([texts(home, 'jobs'), (await details(home, 'jobs')).settings.limit], [['one'], 5]);
    assert.deepEqual([home.notifications, filesIn(home.dataDir), home.app.storage.problem], [[], [], null]);
  });

  it('keeps the setting and the saved messages for when it is back', async () => {
    const first = await persistentHome();
    await place(first, 'jobs', 'one');
    removeSqlite();
    const home = await restartFromCopy(first);
    await place(home, 'jobs', 'unsaved');
    assert.match(home.app.storage.problem, /has no SQLite/);
    assert.deepEqual(texts(home, 'jobs'), ['unsaved']);

    sinon.restore();
    await home.restart();

    assert.deepEqual([texts(home, 'jobs'), (await details(home, 'jobs')).settings.persist], [['one'], true]);
  });
});
