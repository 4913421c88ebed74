'use strict';

const assert = require('node:assert/strict');
const { startQueue } = require('./support');

describe('turns', () => {
  let q;
  beforeEach(async () => {
    q = await startQueue();
  });

  it('lets standard Flows run one after another, without message triggers', async () => {
    const times = [];
    for (let flows = 0; flows < 3; flows++) {
      await q.home.addFlow({
        trigger: { card: 'homey:start', args: { seconds: 1 } },
        conditions: [{ card: 'turn_take', args: { queue: 'jobs', seconds: 4 } }],
        actions: [() => times.push(performance.now())],
      });
    }
    await q.wait(20);
    assert.deepEqual(times, [1000, 5000, 9000]);
    assert.deepEqual([q.seen.processing, q.seen.handled], [[], []]);
    assert.deepEqual([q.timeline('busy'), q.timeline('idle')], [['jobs@1'], ['jobs@13']]);
  });

  it('stands in line with messages, and ends early on a mark', async () => {
    await q.run('message_place_timed', { message: 'a', seconds: 3 });
    const turn = q.home.runAction('turn_wait', { queue: 'jobs', seconds: 600 });
    await q.place('b');
    const { id } = await q.home.until(turn);
    await assert.rejects(q.run('message_retry', { id, max_attempts: 3 }), /turn.*cannot be retried/);
    await q.wait(2);
    await q.run('message_mark_handled', { id });
    assert.deepEqual(q.timeline('processing'), ['a@0', 'b@5']);
  });

  it('leaves the line after 55 s, and shows in the history', async () => {
    await q.place('a');
    const condition = q.is('turn_take', { seconds: 1 });
    await assert.rejects(q.home.until(q.home.runAction('turn_wait', { queue: 'jobs', seconds: 1 })), /did not come within 55 seconds/);
    assert.deepEqual([performance.now(), await condition, (await q.status()).waiting, q.seen.dequeued], [55_000, false, 0, []]);
    assert.equal(JSON.stringify(await q.home.api('GET', '/history')).match(/"reason":"expired"/g).length, 2);
  });

  it('points to cards that wait longer when it drops a turn, unless the user chose a shorter expiry', async () => {
    await q.configure({ expiry: 10 }, 'short');
    for (const queue of ['short', 'short', 'garden', 'garden', 'garden']) q.is('turn_take', { queue, seconds: 600 });
    await q.wait(60);
    assert.equal(q.home.notifications.length, 1);
    assert.match(q.home.notifications[0], /skipped: its turn in queue \*\*garden\*\*.*55 seconds.*"Run a device/);
  });

  it('gives up when the queue is cleared', async () => {
    await q.place('a');
    const condition = q.is('turn_take', { seconds: 1 });
    const action = assert.rejects(q.home.runAction('turn_wait', { queue: 'jobs', seconds: 1 }), /was removed/);
    await q.wait(1);
    await q.run('queue_clear');
    await action;
    assert.equal(await condition, false);
  });

  it('names the cause when the queue refuses it', async () => {
    await q.run('queue_close');
    await assert.rejects(q.is('turn_take', { seconds: 1 }), /closed/);
  });
});
