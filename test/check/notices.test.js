'use strict';

const assert = require('node:assert/strict');
const { numbered } = require('../cards/support');
const { card, timed, startCheck } = require('./support');

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

describe('a finding', () => {
  let c;
  let home;
  beforeEach(async () => {
    c = await startCheck();
    ({ home } = c);
  });
  const readings = () => home.webApi.requests.filter(({ path }) => path === '/flow/flow').length;

  it('is told although the only Flow just listens, when a device sends it events', async () => {
    await home.addDevice('zigbee_remote', { name: 'Sofa remote', settings: { event_queue: 'remote' } });
    await c.listens('Scenes', 'remote');
    await home.tick(4 * MINUTE);
    assert.match(home.notifications.join(), /after the first event of "Sofa remote"/);
  });

  it('gives one notice when it has lasted a few minutes, and leaves no timer', async () => {
    await c.does('Door **bell**', timed('speech'));
    await home.tick(2 * MINUTE);
    assert.deepEqual(home.notifications, []);
    await home.tick(2 * MINUTE);
    assert.match(home.notifications[0], /No Flow listens to queue "speech".*"Door ∗∗bell∗∗"/);
    assert.deepEqual([home.timerCount, readings()], [0, 2]);

    await home.restart();
    await home.tick(2 * DAY);
    assert.equal(readings(), 2);
    assert.equal((await c.found()).length, 1);
    await home.tick(DAY);
    assert.equal(home.notifications.length, 1);
  });

  it('gives none while the user is still building, or has mended it', async () => {
    await c.does('Doorbell', timed('speech'));
    await home.tick(2 * MINUTE);
    await c.does('Laundry', timed('speech'));
    await home.tick(2 * MINUTE);
    await c.listens('Speak', 'speech');
    await home.tick(DAY);
    assert.deepEqual([home.notifications, home.timerCount], [[], 0]);
  });

  it('gives a new one when it comes back', async () => {
    for (let times = 0; times < 2; times++) {
      const flow = await c.does('Doorbell', timed('speech'));
      await home.tick(2 * DAY);
      flow.remove();
      await home.tick(MINUTE);
    }
    assert.equal(home.notifications.length, 2);
  });

  it('is only counted when there are many', async () => {
    await c.does('All', ...numbered(10).map(timed));
    await home.tick(DAY);
    assert.equal(home.notifications.length, 4);
    assert.match(home.notifications[3], /More mistakes.*: 7\./);
  });

  it('can be dismissed for good, and brought back', async () => {
    await c.does('Night', timed('speech'), card('queue_pause', 'speech'), card('queue_close', 'speech'));
    const [first, second, third] = (await c.report()).findings;
    for (const { id } of [first, second]) home.app.check.dismiss(id);
    await home.tick(DAY);
    await home.restart();
    assert.deepEqual([await c.report(), home.notifications.length], [{ findings: [third], dismissed: 2, source: 'flows' }, 1]);
    home.app.check.restoreDismissed();
    assert.equal((await c.found()).length, 3);
  });

  it('is looked for when a queue is stuck, and after heavy trigger load', async () => {
    await c.listens('Speak', 'speech');
    await home.restart();
    await home.runAction('message_place', { queue: 'speech', message: 'x' });
    await home.tick(11 * MINUTE);
    assert.equal(readings(), 1);
    await home.runAction('queue_clear', { queue: 'speech' });
    for (const message of numbered(100)) await home.runAction('message_place_timed', { queue: 'speech', message, seconds: 0 });
    await home.tick(3 * MINUTE);
    assert.equal(readings(), 2);
  });

  it('costs an open page one reading in half a minute', async () => {
    for (let asked = 0; asked < 100; asked++) {
      await home.until(home.app.check.findings());
      await home.tick(500);
    }
    assert.equal(readings(), 2);
  });
});
