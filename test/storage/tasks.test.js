'use strict';

const assert = require('node:assert/strict');

const { startGarden } = require('../runs/support');
const { HOUR, MINUTE, configure, details, filesIn, outage, recordsIn } = require('./support');

describe('a card\'s commands', () => {
  for (const [persist, sent] of [['yes', ['Lawn on', 'Beds on']], ['no', []]]) {
    it(`are ${persist === 'yes' ? 'sent after a restart' : 'lost with a notice'} with persist ${persist}`, async () => {
      const { home, card, steer, switched } = await startGarden();
      await configure(home, 'devices', { persist });
      await steer('queue_pause', 'devices');
      for (const target of ['Lawn', 'Beds']) await card('device_switch', { target, state: 'on' });
      await home.tick(10_000);
      await home.restart();
      await steer('queue_resume', 'devices');
      await home.tick(MINUTE);

      assert.deepEqual(switched.map(({ what }) => what), sent);
      assert.equal(/emptied.*devices \(2\)/.test(home.notifications.join()), persist === 'no');
    });
  }
});

describe('runs in a queue without persist', () => {
  it('come back, also the waiting ones, while the messages between them are lost', async () => {
    const { home, run, steer } = await startGarden();
    await run('Lawn', 20);
    await steer('message_place', 'garden', { message: 'between' });
    await run('Beds', 10);
    await home.tick(MINUTE);
    await home.restart();

    const { processing, messages } = await details(home, 'garden');
    assert.deepEqual([processing, ...messages].map(({ source }) => source), ['Lawn', 'Beds']);
    assert.match(home.notifications.join(), /emptied.*garden \(1\)/);
  });

  it('stay on disk when persist is turned off, and leave nothing once they are done', async () => {
    const { home, run } = await startGarden();
    await configure(home, 'garden', { persist: 'yes' });
    await run('Lawn', 20);
    await configure(home, 'garden', { persist: 'no' });
    assert.equal(recordsIn(home, 'message').length, 1);

    await home.tick(HOUR);
    await home.restart();
    assert.deepEqual([filesIn(home.dataDir), home.notifications], [[], []]);
  });

  it('are not switched on again when the corrected clock shows that their time is over', async () => {
    const { home, run, switched } = await startGarden();
    await run('Lawn', 20);
    await home.tick(5 * MINUTE);
    await outage(home, 0);
    await home.tick(10_000);
    home.jumpWallClock(8 * HOUR);
    await home.tick(3000);

    assert.deepEqual(switched.map(({ what }) => what), ['Lawn on', 'Lawn off']);
  });

  it('get about a minute extra at most from a clock that stays behind', async () => {
    const { home, run, switched } = await startGarden();
    await run('Lawn', 20);
    await home.tick(9 * MINUTE + 20_000);
    await outage(home, -24 * HOUR);
    await home.tick(HOUR);

    const [on, off] = switched;
    assert.deepEqual([on.what, off.what], ['Lawn on', 'Lawn off']);
    assert.ok(off.at - on.at >= 20 * MINUTE && off.at - on.at <= 21 * MINUTE, `on for ${off.at - on.at} ms`);
  });
});
