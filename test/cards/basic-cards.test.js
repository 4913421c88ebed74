'use strict';

const assert = require('node:assert/strict');
const { startQueue, addWorker } = require('./support');

for (const triggerResolves of ['at-once', 'after-flows']) {
  describe(`the Flow Queue Bus cards, when trigger() resolves ${triggerResolves}`, () => {
    let q;
    beforeEach(async () => {
      q = await startQueue('jobs', { triggerResolves });
    });

    it('starts the first message at once, with its tags', async () => {
      await q.home.runAction('message_place', { queue: 'jobs', message: '21,5' });
      const { id, attempts } = await q.run('message_get_processing');
      assert.equal(attempts, 1);
      assert.deepEqual(q.seen.processing[0].tags, {
        queue: 'jobs', id, message: '21,5', attempts: 1, waiting: 0, waited: 0, number: 21.5, key: '', count: 1, source: '', subject: '',
      });
    });

    it('holds the rest until a mark, however long that takes', async () => {
      await q.place('a', 'b');
      await q.wait(86_400);
      assert.deepEqual(q.texts('processing'), ['a']);
    });

    it('starts the next after either mark, first in, first out', async () => {
      await q.place('a', 'b', 'c');
      await q.onCurrent('message_mark_handled');
      await q.onCurrent('message_mark_failed');
      assert.deepEqual(q.texts('processing'), ['a', 'b', 'c']);
      assert.deepEqual(q.seen.handled.map(({ tags }) => tags), [{ queue: 'jobs', id: q.seen.processing[0].tags.id, message: 'a', attempts: 1 }]);
      assert.deepEqual(q.reasons('failed'), ['b marked']);
    });

    it('lets a Flow mark from inside the trigger', async () => {
      await addWorker(q.home, 'jobs');
      await Promise.all(['a', 'b', 'c'].map((message) => q.run('message_place', { message })));
      assert.deepEqual(q.texts('handled'), ['a', 'b', 'c']);
      assert.deepEqual(await q.listed(), []);
      // The new Flow is checked first.
      await q.wait(10);
      assert.equal(q.home.timerCount, 0);
    });

    it('keeps queues apart', async () => {
      const other = await q.home.record('message_processing', { queue: 'other' });
      await q.place('a', 'b');
      await q.run('message_place', { queue: 'other', message: 'x' });
      assert.deepEqual(other.map(({ tags }) => tags.message), ['x']);
    });

    it('places an only message over the waiting ones, and leaves the processing one', async () => {
      await q.place('a', 'b', 'c');
      await q.run('message_place_only', { message: 'd' });
      assert.deepEqual(q.reasons('dequeued'), ['b replaced', 'c replaced']);
      await q.onCurrent('message_mark_handled');
      assert.deepEqual(q.texts('processing'), ['a', 'd']);
    });

    it('dequeues a waiting message by id, with 0 attempts', async () => {
      await q.place('a');
      const { id } = await q.run('message_place_advanced', { message: 'b' });
      await q.place('c');
      await q.run('message_dequeue', { id: ` ${id} ` });
      assert.deepEqual(q.seen.dequeued.map(({ tags }) => tags), [{ queue: 'jobs', id, message: 'b', attempts: 0, reason: 'cancelled' }]);
      assert.deepEqual(await q.waitingTexts(), ['c']);
    });

    it('dequeues nothing for an id that is processing, unknown or in another queue', async () => {
      await q.place('a');
      const { id } = await q.run('message_place_advanced', { message: 'b' });
      await q.onCurrent('message_dequeue');
      await q.run('message_dequeue', { id: 'nope' });
      await q.run('message_dequeue', { id, queue: 'other' });
      assert.deepEqual(q.seen.dequeued, []);
      assert.equal((await q.run('message_get_processing')).message, 'a');
    });

    it('dequeues all waiting messages, with a trigger for each', async () => {
      await q.place('a', 'b', 'c');
      await q.run('queue_dequeue_waiting');
      assert.deepEqual(q.reasons('dequeued'), ['b cancelled', 'c cancelled']);
      assert.equal((await q.run('message_get_processing')).message, 'a');
    });

    it('clears: the waiting ones are dequeued and the processing one fails', async () => {
      await q.place('a', 'b', 'c');
      await q.run('queue_clear');
      assert.deepEqual(q.reasons('dequeued'), ['b cleared', 'c cleared']);
      assert.deepEqual(q.reasons('failed'), ['a cleared']);
      assert.deepEqual(q.texts('processing'), ['a']);
    });

    it('gives dashes or the default when nothing is processing', async () => {
      assert.deepEqual(await q.run('message_get_processing'), { queue: 'jobs', id: '-', message: '-', attempts: 0 });
      assert.deepEqual(await q.run('message_get_processing_or', { fallback: 'none' }), { queue: 'jobs', id: '-', message: 'none', attempts: 0 });
      await q.place('a');
      assert.equal((await q.run('message_get_processing_or', { fallback: 'none' })).message, 'a');
    });

    it('retries in first place, and fails at the maximum', async () => {
      await q.place('a', 'b');
      for (let tries = 0; tries < 3; tries++) await q.onCurrent('message_retry', { max_attempts: 3 });
      assert.deepEqual(q.seen.processing.map(({ tags }) => tags.message + tags.attempts), ['a1', 'a2', 'a3', 'b1']);
      assert.deepEqual(q.seen.failed.map(({ tags }) => [tags.attempts, tags.reason]), [[3, 'attempts']]);
    });

    it('blocks the queue during a retry delay, and adds no second retry', async () => {
      await q.place('a', 'b');
      await q.onCurrent('message_retry_delayed', { max_attempts: 5, delay_ms: 2000 });
      await q.wait(1);
      await q.onCurrent('message_retry_delayed', { max_attempts: 5, delay_ms: 2000 });
      await q.wait(10);
      assert.deepEqual(q.timeline('processing'), ['a@0', 'a@2']);
    });

    it('fails the last attempt without sitting out the delay', async () => {
      await q.place('a');
      await q.onCurrent('message_retry_delayed', { max_attempts: 1, delay_ms: 2000 });
      assert.deepEqual(q.timeline('failed'), ['a@0']);
    });

    it('cancels a pending retry on a mark or a clear', async () => {
      await q.place('a', 'b');
      await q.onCurrent('message_retry_delayed', { max_attempts: 5, delay_ms: 2000 });
      await q.onCurrent('message_mark_handled');
      await q.onCurrent('message_retry_delayed', { max_attempts: 5, delay_ms: 2000 });
      await q.run('queue_clear');
      assert.equal(q.home.timerCount, 0);
      await q.wait(10);
      assert.deepEqual(q.texts('processing'), ['a', 'b']);
    });

    it('is empty after a restart, and uses new ids', async () => {
      await q.place('a', 'b');
      await q.home.restart();
      assert.deepEqual(await q.listed(), []);
      await q.place('c');
      assert.notEqual(q.seen.processing[1].tags.id, q.seen.processing[0].tags.id);
    });
  });
}
