'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');

const { startHome } = require('../support/home');
const { MINUTE, configure, filesIn, restartFromCopy } = require('./support');

const valves = (home) => home.app.storage.records('valves');

describe('records that other parts keep', () => {
  it('are on disk at once, apart from other kinds, whatever happens to persist', async () => {
    const first = await startHome();
    valves(first).put('lawn', { on: true });
    valves(first).put('hedge', 1);
    first.app.storage.records('pumps').put('lawn', 'other');
    await configure(first, 'jobs', { persist: 'yes' });
    await configure(first, 'jobs', { persist: 'no' });
    valves(first).remove('hedge');

    const home = await restartFromCopy(await restartFromCopy(first));

    assert.deepEqual(valves(home).entries(), [['lawn', { on: true }]]);
    assert.deepEqual(home.app.storage.records('pumps').entries(), [['lawn', 'other']]);
  });

  it('need no database before the first, nor at a start after the last', async () => {
    const home = await startHome();
    valves(home).remove('lawn');
    assert.deepEqual(filesIn(home.dataDir), []);

    valves(home).put('lawn', true);
    valves(home).remove('lawn');
    await home.restart();

    assert.deepEqual(filesIn(home.dataDir), []);
  });

  it('are refused with the cause when they cannot be saved, and not saved later', async () => {
    const home = await startHome();
    fs.rmdirSync(home.dataDir);
    fs.writeFileSync(home.dataDir, '');
    assert.throws(() => valves(home).put('lawn', true), /not done, because it could not be saved.*free storage space/);

    fs.rmSync(home.dataDir);
    await home.tick(MINUTE);
    valves(home).put('hedge', true);
    await home.restart();

    assert.deepEqual(valves(home).entries(), [['hedge', true]]);
  });
});
