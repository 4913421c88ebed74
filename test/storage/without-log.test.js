'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const { DatabaseSync } = require('node:sqlite');
const sinon = require('sinon');

const { startHome } = require('../support/home');
const { databaseIn, filesIn, markHandled, persistentHome, place, query, restartFromCopy, texts } = require('./support');

/** SQLite follows no link for its shared memory, so it fails as on a file system that has none. */
function denySharedMemory(file) {
  fs.rmSync(`${file}-shm`, { force: true });
  fs.symlinkSync('nowhere', `${file}-shm`);
}

/** SQLite keeps its mode, without an error, where it knows beforehand that the log cannot work. */
function declineLog() {
  const { exec } = DatabaseSync.prototype;
  sinon.stub(DatabaseSync.prototype, 'exec').callsFake(function withoutLog(sql) {
    exec.call(this, sql.replace('journal_mode = WAL', 'journal_mode'));
  });
}

describe('where the write-ahead log does not work', () => {
  afterEach(() => sinon.restore());

  it('reads what is in the log, and goes on saving without it', async function withoutSharedMemory() {
    if (process.platform === 'win32') this.skip();
    const first = await persistentHome();
    await place(first, 'jobs', 'one', 'two');
    const home = await restartFromCopy(first, denySharedMemory);
    await markHandled(home, 'jobs');
    await place(home, 'jobs', 'three');
    await home.restart();

    assert.deepEqual([texts(home, 'jobs'), home.notifications, filesIn(home.dataDir, 'damaged')], [['two', 'three'], [], []]);
    assert.equal(query(databaseIn(home.dataDir), 'PRAGMA journal_mode')[0].journal_mode, 'delete');
  });

  it('does not call a database damaged that never had one', async () => {
    declineLog();
    const home = await persistentHome();
    await place(home, 'jobs', 'one');
    await home.restart();

    assert.deepEqual([texts(home, 'jobs'), home.notifications, filesIn(home.dataDir).length], [['one'], [], 1]);
    const { sqlite_works: works, log_works: logWorks } = home.app.storage.diagnostics();
    assert.deepEqual([works, logWorks], [true, false]);
  });

  it('undoes a write that the power cut short', async () => {
    declineLog();
    const first = await persistentHome();
    await place(first, 'jobs', 'one');
    const writer = new DatabaseSync(databaseIn(first.dataDir));
    writer.exec(`PRAGMA cache_size = 1; BEGIN; DELETE FROM records; INSERT INTO records VALUES ('half', '${'x'.repeat(200_000)}')`);

    const home = await restartFromCopy(first, (file) => assert.ok(fs.existsSync(`${file}-journal`)));
    writer.close();

    assert.deepEqual([texts(home, 'jobs'), home.notifications], [['one'], []]);
  });
});

describe('the diagnostics of storage', () => {
  it('try a save, and leave the folder as it was', async () => {
    const home = await persistentHome();
    await place(home, 'jobs', 'one');
    const files = filesIn(home.dataDir);

    assert.deepEqual(home.app.storage.diagnostics(), {
      sqlite_works: true, log_works: true, save_ms: 0, error: null, has_database: true, database_writes: 2, settings_writes: 1,
    });
    assert.deepEqual(filesIn(home.dataDir), files);
  });

  it('name the cause, and no path, when the folder cannot be written', async () => {
    const home = await startHome();
    fs.rmdirSync(home.dataDir);
    fs.writeFileSync(home.dataDir, '');

    const { sqlite_works: works, save_ms: ms, error } = home.app.storage.diagnostics();

    assert.deepEqual([works, ms, error], [false, null, 'EEXIST']);
  });
});
