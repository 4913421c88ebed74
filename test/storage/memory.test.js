'use strict';

const assert = require('node:assert/strict');

const { startHome } = require('../support/home');
const { markHandled, numbered, place, texts } = require('./support');

describe('a memory warning', () => {
  it('names the queue that holds the most, once, and costs no message', async () => {
    const home = await startHome();
    await place(home, 'many', ...numbered(20));
    await place(home, 'Large', ...numbered(3, 5000));
    await home.warnOfMemory();
    await home.warnOfMemory({ count: 2 });

    assert.equal(home.notifications.length, 1);
    assert.match(home.notifications[0], /too much memory.*\*\*Large\*\* holds the most \(messages: 3\)/);
    assert.deepEqual([texts(home, 'many').length, texts(home, 'large').length], [20, 3]);
  });

  it('blames no queue when all are empty', async () => {
    const home = await startHome({ language: 'nl' });
    await home.runAction('queue_pause', { queue: 'jobs' });
    await home.warnOfMemory();

    assert.match(home.notifications.join(), /te veel geheugen.*wachtrijen zijn leeg/);
  });

  it('empties the history', async () => {
    const home = await startHome();
    await place(home, 'jobs', 'one');
    await markHandled(home, 'jobs');
    const history = async () => JSON.stringify(await home.api('GET', '/history'));
    assert.match(await history(), /"one"/);

    await home.warnOfMemory();

    assert.doesNotMatch(await history(), /"one"/);
  });
});
