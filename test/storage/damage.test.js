'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');
const fs = require('node:fs');
const fc = require('fast-check');

const { stopHomes } = require('../support/home');
const {
  checkpoint, configure, databaseIn, filesIn, markHandled, numbered, persistentHome, place, query, restartFromCopy, texts,
} = require('./support');

const PAGE = 4096;
const ALL = numbered(300, 200);

async function homeWithBacklog() {
  const home = await persistentHome();
  home.app.queues.batch(() => ['marked', ...ALL].forEach((text) => home.app.queues.place('jobs', text)));
  await markHandled(home, 'jobs');
  return home;
}

/** Starts from a database whose bytes `damage` has changed, and checks all that must hold whatever the damage is. */
async function restartDamaged(damage) {
  let bytes;
  const home = await restartFromCopy(await homeWithBacklog(), (file) => {
    checkpoint(file);
    bytes = damage(fs.readFileSync(file));
    fs.writeFileSync(file, bytes);
  });
  const recovered = texts(home, 'jobs');
  assert.deepEqual(recovered, ALL.filter((text) => recovered.includes(text)));
  assert.ok(fs.readFileSync(databaseIn(home.dataDir, 'damaged')).equals(bytes), 'the damaged file is kept as it was');

  await place(home, 'jobs', 'new');
  await home.restart();
  assert.deepEqual(texts(home, 'jobs'), [...recovered, 'new']);
  assert.equal(home.notifications.length, 1);
  assert.match(home.notifications[0], /damaged and has been set aside/);
  assert.equal(home.app.storage.problem, null);
  return recovered;
}

describe('a damaged database', () => {
  it('gives the first half of the messages when it is cut in half', async () => {
    const recovered = await restartDamaged((bytes) => bytes.subarray(0, bytes.length / 2 + 100));

    assert.ok(recovered.length > 120 && recovered.length < 160, `${recovered.length} recovered`);
    assert.deepEqual(recovered, ALL.slice(0, recovered.length));
  });

  it('gives all but the messages on the pages that were overwritten', async () => {
    let intact;
    const recovered = await restartDamaged((bytes) => {
      for (const text of [ALL[20], ALL[100], ALL[110], ALL[200]]) {
        const start = bytes.indexOf(text) - (bytes.indexOf(text) % PAGE);
        bytes.fill(0xa5, start, start + PAGE);
      }
      intact = ALL.filter((text) => bytes.includes(text));
      return bytes;
    });

    assert.ok(intact.length > 250);
    assert.deepEqual(recovered, intact);
  });

  it('gives everything when only its header is off', async () => {
    assert.deepEqual(await restartDamaged((bytes) => bytes.fill(3, 18, 19)), ALL);
  });

  const HOPELESS = {
    garbage: () => Buffer.from('This is not a database. '.repeat(500)),
    empty: () => Buffer.alloc(0),
    'one byte': (bytes) => bytes.subarray(0, 1),
    'only a header': (bytes) => bytes.subarray(0, 100),
    'all zeros': (bytes) => bytes.fill(0),
  };
  for (const [what, damage] of Object.entries(HOPELESS)) {
    it(`is replaced when it is ${what}`, async () => {
      assert.deepEqual(await restartDamaged(damage), []);
    });
  }

  it('keeps its log when it is set aside', async () => {
    let log;
    const home = await restartFromCopy(await homeWithBacklog(), (file) => {
      log = fs.readFileSync(`${file}-wal`);
      fs.truncateSync(file, 0);
    });

    assert.ok(log.length > 0 && fs.readFileSync(`${databaseIn(home.dataDir, 'damaged')}-wal`).equals(log));
  });

  const BAD_RECORDS = {
    'is not JSON': "'{'",
    'has no time': "json_remove(json, '$.placedAt')",
    'has a state that does not exist': "json_set(json, '$.state', 'lost')",
    'names a pattern': "json_set(json, '$.queue', '*')",
    'is refused by the engine': "json_set(json, '$.seconds', -1)",
  };
  for (const [fault, sql] of Object.entries(BAD_RECORDS)) {
    it(`loses only the message whose record ${fault}`, async () => {
      const first = await persistentHome();
      await place(first, 'jobs', 'one', 'bad', 'three');
      const home = await restartFromCopy(first, (file) => query(file, `UPDATE records SET json = ${sql} WHERE json LIKE '%"bad"%'`));

      assert.deepEqual(texts(home, 'jobs'), ['one', 'three']);
      assert.match(home.notifications.join(), /damaged/);
      assert.equal(query(databaseIn(home.dataDir, 'damaged'), "SELECT * FROM records WHERE key LIKE 'message:%'").length, 3);
    });
  }

  it('is still there when nothing is persistent any more', async () => {
    const home = await restartFromCopy(await homeWithBacklog(), (file) => fs.truncateSync(file, 0), null);
    await configure(home, 'jobs', { persist: 'yes' });
    await configure(home, 'jobs', { persist: 'no' });

    assert.ok(databaseIn(home.dataDir, 'damaged'));
    assert.deepEqual(filesIn(home.dataDir, 'messages'), []);
  });

  it('is replaced without loss when the damage is found while the app runs', async () => {
    const home = await homeWithBacklog();
    query(databaseIn(home.dataDir), 'ALTER TABLE records RENAME TO lost');
    await markHandled(home, 'jobs');
    await home.restart();

    assert.deepEqual(texts(home, 'jobs'), ALL.slice(1));
    assert.ok(databaseIn(home.dataDir, 'damaged'));
  });

  it('never stops the app or the saving, whichever bytes change', async function changeBytes() {
    this.timeout(0);
    // Half of the changes go to the start of a page, where SQLite keeps its own structure.
    const offset = fc.oneof(fc.nat(120), fc.nat(PAGE - 1));
    const changes = fc.array(fc.record({ page: fc.nat(8), offset, value: fc.nat(255) }), { minLength: 1, maxLength: 8 });
    await fc.assert(fc.asyncProperty(changes, async (list) => {
      const first = await persistentHome();
      first.app.queues.batch(() => ALL.slice(0, 40).forEach((text) => first.app.queues.place('jobs', text)));
      const home = await restartFromCopy(first, (file) => {
        checkpoint(file);
        const bytes = fs.readFileSync(file);
        for (const change of list) bytes[(change.page * PAGE + change.offset) % bytes.length] = change.value;
        fs.writeFileSync(file, bytes);
      });
      const recovered = texts(home, 'jobs');
      if (recovered.length < 40 - list.length) assert.notDeepEqual(home.notifications, []);
      if (/newer version/.test(home.app.storage.problem)) return;

      assert.equal(home.app.storage.problem, null, home.errors.join());
      await configure(home, 'other', { persist: 'yes' });
      await place(home, 'other', 'new');
      await home.restart();
      assert.deepEqual(texts(home, 'other'), ['new']);
    }).afterEach(stopHomes), { seed: 1, numRuns: Number(process.env.DAMAGE_RUNS ?? 25) });
  });
});
