'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { StatementSync } = require('node:sqlite');
const sinon = require('sinon');

const { startHome } = require('../support/home');
const { configure, databaseIn, filesIn, markHandled, numbered, persistentHome, place, query } = require('./support');

describe('the footprint of storage', () => {
  afterEach(() => sinon.restore());

  it('does not load SQLite while nothing is persistent, also after something was', async () => {
    const load = sinon.spy(process, 'getBuiltinModule').withArgs('node:sqlite');
    const home = await startHome();
    await configure(home, 'jobs', { gap: 1, persist: 'no' });
    await place(home, 'jobs', 'one');
    await home.api('POST', '/control', { topic: 'gate', payload: 'x' });
    await home.restart();
    assert.deepEqual([load.called, filesIn(home.dataDir)], [false, []]);

    await configure(home, 'jobs', { persist: 'yes' });
    await configure(home, 'jobs', { persist: 'no' });
    const loads = load.callCount;
    await home.restart();

    assert.ok(loads > 0);
    assert.equal(load.callCount, loads);
  });

  it('takes one transaction for a change, and none for a queue that is not persistent', async () => {
    const home = await persistentHome('jobs', { gap: 1 });
    await place(home, 'jobs', ...numbered(5));
    const run = sinon.spy(StatementSync.prototype, 'run');
    await place(home, 'passing', 'one');
    await markHandled(home, 'passing');
    assert.equal(run.callCount, 0);

    await home.runAction('message_place_only', { queue: 'jobs', message: 'only' });
    await markHandled(home, 'jobs');

    assert.equal(run.thisValues.filter(({ sourceSQL }) => sourceSQL === 'COMMIT').length, 2);
  });

  it('gives every file a name that cannot be guessed, and keeps sections out of them', async () => {
    const homes = [await persistentHome(), await persistentHome()];
    homes[0].app.storage.section('login').write({ token: 'not-for-the-folder' });
    for (const home of homes) await configure(home, 'jobs', { gap: 1 });
    await homes[0].restart();

    const files = homes.flatMap((home) => filesIn(home.dataDir));
    const names = files.map((file) => path.basename(file));
    for (const name of names) assert.match(name, /-[0-9a-f]{32}\./);
    assert.equal(new Set(names).size, 6);
    assert.ok(!files.some((file) => fs.readFileSync(file).includes('not-for-the-folder')));
  });

  it('does not grow with traffic through queues and gates that come and go', async function sendTraffic() {
    this.timeout(0);
    const home = await startHome();
    await home.api('PUT', '/settings/defaults', { persist: true, gap: 60, auto_handle: 1 });
    await home.runAction('queue_pause', { queue: 'held' });
    await place(home, 'held', 'stays');
    const file = databaseIn(home.dataDir);
    const pages = [];

    for (let day = 0; day < 90; day++) {
      await place(home, `day ${day}`, ...numbered(4, 3000));
      await home.api('POST', '/control', { topic: `gate ${day}`, payload: 'x' });
      await home.api('POST', '/control', { topic: `gate ${day}`, payload: 'flush', control: true });
      await home.tick(86_400_000);
      pages.push(query(file, 'PRAGMA page_count')[0].page_count);
    }

    assert.ok(pages.at(-1) <= pages[0] + 1, `pages: ${pages}`);
    assert.ok(fs.statSync(`${file}-wal`).size < 1_200_000);
    assert.equal(query(file, 'SELECT key FROM records').length, 3);
  });
});
