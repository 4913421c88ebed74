'use strict';

const assert = require('node:assert/strict');
const { startQueue } = require('./support');

const DAY = 86_400;

describe('queue settings', () => {
  let q;
  beforeEach(async () => {
    q = await startQueue();
  });
  const settings = async (name) => JSON.parse((await q.status(name)).json).settings;

  it('removes nothing when the limit is lowered, and then trades one for one', async () => {
    await q.place('a', 'b', 'c', 'd');
    await q.configure({ limit: 1 });
    await assert.rejects(q.place('e'), /full/);
    await q.configure({ when_full: 'drop oldest' });
    await q.place('e');
    assert.deepEqual(await q.waitingTexts(), ['c', 'd', 'e']);
  });

  it('never drops an urgent or released message to make room', async () => {
    await q.configure({ limit: 2, when_full: 'drop_oldest' });
    await q.place('a');
    await q.run('queue_pause');
    await q.place('released');
    await q.run('queue_release', { count: 1 });
    await q.run('message_place_urgent', { message: 'urgent' });
    await assert.rejects(q.place('more'), /full/);
  });

  it('forgets its settings when it empties, but not persist, a pause or the running gap', async () => {
    await q.configure({ when_empty: 'forget', gap: 5, persist: 'no' });
    await q.place('a');
    await q.run('queue_close');
    await q.onCurrent('message_mark_handled');
    const { ownSettings, closed } = JSON.parse((await q.status()).json);
    assert.deepEqual([ownSettings, closed], [{ persist: false }, true]);
    await q.run('queue_open');
    await q.place('b');
    await q.wait(10);
    assert.deepEqual(q.timeline('processing'), ['a@0', 'b@5']);
  });

  it('is listed until it is empty, past its gap and without settings', async () => {
    await q.home.api('PUT', '/settings/defaults', { gap: 5, auto_handle: 0 });
    await q.place('a');
    await q.wait(4.999);
    assert.deepEqual(await q.listed(), ['jobs']);
    await q.wait(0.001);
    assert.deepEqual(await q.listed(), []);
    await q.configure({ limit: 3 });
    assert.deepEqual(await q.listed(), ['jobs']);
    await q.configure({ limit: 'default' });
    assert.deepEqual(await q.listed(), []);
  });

  it('puts its own settings over the defaults', async () => {
    await q.configure({ gap: 1, expiry: 'off' });
    await q.home.api('PUT', '/settings/defaults', { gap: 9, expiry: 30, limit: 7 });
    const { gap, expiry, limit } = await settings();
    assert.deepEqual([gap, expiry, limit], [1, null, 7]);
    assert.equal((await settings('other')).gap, 9);
  });

  it('retries at the time limit, then fails', async () => {
    await q.configure({ time_limit: 10, auto_attempts: 2, retry_delay: 3 });
    await q.place('a', 'b');
    await q.wait(24);
    assert.deepEqual(q.timeline('processing'), ['a@0', 'a@13', 'b@23']);
    assert.deepEqual(q.reasons('failed'), ['a time_limit']);
    await q.onCurrent('message_mark_failed');
    await q.wait(60);
    assert.equal(q.seen.processing.length, 3);
  });

  it('applies a new time limit, gap or expiry to the messages that are there', async () => {
    await q.configure({ gap: 1000 });
    await q.place('a', 'b', 'c');
    await q.wait(20);
    await q.configure({ time_limit: 15 });
    await q.wait(1);
    await q.configure({ gap: 2, expiry: 30 });
    await q.wait(10);
    assert.deepEqual([q.timeline('failed'), q.timeline('processing'), q.timeline('dequeued')], [['a@20'], ['a@0', 'b@22'], ['c@30']]);
  });

  it('leaves a message with its own seconds to that time, or to a mark', async () => {
    await q.configure({ auto_handle: 1, time_limit: 2, stuck_after: 3 });
    for (const message of ['a', 'b']) await q.run('message_place_timed', { message, seconds: 10 });
    await q.wait(14);
    await q.onCurrent('message_mark_handled');
    assert.deepEqual(q.timeline('handled'), ['a@10', 'b@14']);
    assert.deepEqual([q.seen.failed, q.seen.stuck], [[], []]);
  });

  it('counts expiry from when a message is due, also while paused', async () => {
    await q.configure({ expiry: 10 });
    await q.run('queue_pause');
    await q.place('plain');
    await q.run('message_place_advanced', { message: 'delayed', delay: 5 });
    await q.run('message_place_advanced', { message: 'own', expiry: 2 });
    await q.wait(20);
    assert.deepEqual(q.timeline('dequeued'), ['own@2', 'plain@10', 'delayed@15']);
  });

  it('waits a full 30 days', async () => {
    await q.run('message_place_advanced', { message: 'a', delay: 30 * DAY });
    await q.wait(30 * DAY);
    assert.deepEqual(q.timeline('processing'), [`a@${30 * DAY}`]);
  });

  it('keeps time when the wall clock jumps', async () => {
    await q.run('message_place_timed', { message: 'a', seconds: 10 });
    q.home.jumpWallClock(3_600_000);
    await q.wait(5);
    q.home.jumpWallClock(-7_200_000);
    await q.wait(5);
    assert.deepEqual(q.timeline('handled'), ['a@10']);
  });

  it('warns once for a stuck message, and on the timeline once a day', async () => {
    await q.place('a', 'b', 'c');
    await q.wait(3000);
    await q.onCurrent('message_mark_failed');
    await q.wait(DAY);
    assert.deepEqual(q.timeline('stuck'), ['a@600', 'b@3600']);
    assert.equal(q.home.notifications.length, 1);
    assert.match(JSON.stringify(q.home.notifications[0]), /\*\*jobs\*\* is stuck/);
    await q.onCurrent('message_mark_failed');
    await q.wait(600);
    assert.equal(q.home.notifications.length, 2);
  });

  it('does not call a message stuck that will be handled by itself', async () => {
    await q.configure({ auto_handle: '20 min' });
    await q.place('a');
    await q.wait(1200);
    assert.deepEqual([q.timeline('stuck'), q.timeline('handled')], [[], ['a@1200']]);
  });
});
