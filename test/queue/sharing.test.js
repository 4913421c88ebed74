'use strict';

const assert = require('node:assert/strict');
const { startHome } = require('../support/home');
const { configure, queueNames } = require('../support/queues');

async function homeWithDoorbell() {
  const home = await startHome();
  const rings = await home.record('message_processing', { queue: 'doorbell' });
  return { home, rings, ring: (message = 'Ding dong') => home.runAction('message_place', { queue: 'doorbell', message }) };
}

describe('no queue locks out another', () => {
  it('lets the doorbell ring when a paused queue holds all the text that the app can', async () => {
    const { home, rings, ring } = await homeWithDoorbell();
    const fill = (message) => home.runAction('message_place', { queue: 'log', message });
    await home.runAction('queue_pause', { queue: 'log' });
    for (let count = 0; count < 250; count++) await fill('x'.repeat(16_000));
    await assert.rejects(fill('x'), /characters/);

    await assert.rejects(ring('x'.repeat(2000)), /characters/);
    for (let count = 0; count < 5; count++) await ring();
    await assert.rejects(ring(), /characters/);
    await home.tick();
    assert.equal(rings.length, 1);
  });

  it('lets it ring when 1,000 names have a setting, and frees those by pattern', async () => {
    const { home, rings, ring } = await homeWithDoorbell();
    const { queues } = home.app;
    queues.batch(() => Array.from({ length: 1000 }, (_, index) => queues.configure(`room ${index}`, { gap: 1 })));
    await ring();
    await home.runAction('queue_pause', { queue: 'garden' });
    await assert.rejects(configure(home, 'doorbell', { gap: 1 }), /[Ff]orget/);

    await home.runAction('message_place', { queue: 'room 7', message: 'in use' });
    await home.api('POST', '/queues/forget', { queue: 'room *' });
    await configure(home, 'doorbell', { gap: 1 });
    assert.deepEqual([rings.length, await queueNames(home)], [1, ['room 7', 'doorbell', 'garden']]);
  });

  it('keeps a quota from the defaults for a queue that empties between its messages', async () => {
    const { home, rings, ring } = await homeWithDoorbell();
    await home.api('PUT', '/settings/defaults', { quota: 2, quota_period: '1 min', auto_handle: 0 });
    for (let count = 0; count < 3; count++) {
      await ring();
      await home.tick(1000);
    }
    await home.tick(200_000);
    assert.deepEqual([rings.map(({ at }) => at / 1000), await queueNames(home)], [[0, 1, 60], []]);
  });
});
