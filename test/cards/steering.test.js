'use strict';

const assert = require('node:assert/strict');
const { startQueue, addWorker, numbered } = require('./support');

describe('pausing, closing and releasing', () => {
  let q;
  beforeEach(async () => {
    q = await startQueue();
  });

  it('lets the processing message finish in a pause, with its retries', async () => {
    await q.place('a', 'b');
    await q.run('queue_pause');
    await q.onCurrent('message_retry', { max_attempts: 2 });
    await q.onCurrent('message_mark_handled');
    assert.deepEqual(q.texts('processing'), ['a', 'a']);
    assert.deepEqual([await q.is('queue_is_paused'), await q.is('queue_is_idle')], [true, true]);
    await q.run('queue_resume');
    assert.deepEqual(q.texts('processing'), ['a', 'a', 'b']);
  });

  it('refuses arrivals while closed, and works off what it has', async () => {
    await q.place('a', 'b');
    await q.run('queue_close');
    await assert.rejects(q.place('c'), /"jobs" is closed/);
    await q.onCurrent('message_mark_handled');
    await q.run('queue_open');
    await q.place('d');
    assert.deepEqual([q.texts('processing'), await q.waitingTexts()], [['a', 'b'], ['d']]);
  });

  it('releases, peeks and drops from the first unreleased message', async () => {
    await q.run('queue_pause');
    await q.place('a', 'b', 'c', 'd', 'e');
    await q.run('queue_release', { count: 2 });
    assert.deepEqual(q.texts('processing'), ['a']);
    const { found, message } = await q.run('message_peek');
    assert.deepEqual([found, message], [true, 'c']);
    await q.run('message_drop');
    await q.run('queue_release', { count: 1 });
    for (let marks = 0; marks < 3; marks++) await q.onCurrent('message_mark_handled');
    assert.deepEqual([q.texts('handled'), q.reasons('dequeued'), await q.waitingTexts()], [['a', 'b', 'd'], ['c cancelled'], ['e']]);
  });

  it('gives no credit for releasing more than there is', async () => {
    await addWorker(q.home, 'jobs');
    await q.run('queue_pause');
    await q.place('a');
    await q.run('queue_release_all');
    await q.place('b');
    assert.deepEqual(q.texts('processing'), ['a']);
    assert.deepEqual(await q.run('message_peek', { queue: 'other' }), { found: false, id: '-', message: '-' });
  });

  it('lets the latest matching command win, also for later queues', async () => {
    const paused = (...names) => Promise.all(names.map((queue) => q.is('queue_is_paused', { queue })));
    await q.run('queue_pause', { queue: '*' });
    await q.run('queue_resume', { queue: 'doorbell' });
    await q.run('queue_resume', { queue: 'alarm *' });
    await q.run('queue_pause', { queue: '* test' });
    assert.deepEqual(await paused('new', 'Doorbell', 'alarm fire', 'alarm test'), [true, false, false, true]);
    await q.home.restart();
    assert.deepEqual(await paused('new', 'Doorbell', 'alarm fire', 'alarm test'), [true, false, false, true]);
    await q.run('queue_pause', { queue: 'door*' });
    assert.deepEqual(await paused('doorbell'), [true]);
    await q.run('queue_pause', { queue: 'own' });
    await q.run('queue_resume', { queue: '*' });
    assert.deepEqual(await paused('new', 'doorbell', 'own'), [false, false, false]);
    assert.deepEqual(await q.listed(), []);
  });

  it('closes, releases, drops and clears by pattern', async () => {
    await q.run('queue_pause', { queue: '*' });
    for (const queue of ['room 1', 'Room 2', 'roomba']) {
      for (const text of 'abc') await q.run('message_place', { queue, message: `${queue.at(-1)}${text}` });
    }
    for (const card of ['queue_close', 'message_drop']) await q.run(card, { queue: 'room *' });
    await q.run('queue_release', { queue: 'room *', count: 1 });
    await q.run('queue_clear', { queue: 'room *' });
    assert.deepEqual(q.reasons('dequeued'), ['1a cancelled', '2a cancelled', '1c cleared', '2c cleared']);
    assert.deepEqual(q.texts('failed'), ['1b', '2b']);
    assert.equal((await q.status('roomba')).waiting, 3);
    await assert.rejects(q.run('message_place', { queue: 'room 3', message: 'x' }), /closed/);
  });

  it('reports the status with the first 100 messages', async () => {
    await q.place('current', ...numbered(149));
    const { json, ...tags } = await q.status();
    assert.deepEqual(tags, { waiting: 149, processing: true, paused: false, closed: false });
    assert.deepEqual(JSON.parse(json).messages.map(({ message }) => message), numbered(100));
    assert.equal(await q.is('queue_has_more_than', { count: 148 }), true);
    assert.equal(await q.is('queue_has_more_than', { count: 149 }), false);
  });

  it('tells of an end before the next start, also right after a restart', async () => {
    await q.home.restart();
    const fired = [];
    q.home.events.on('trigger', (card) => fired.push(card));
    for (const message of ['lawn', 'lawn']) await q.run('message_place_timed', { message, seconds: 10 });
    await q.wait(10);
    assert.deepEqual(fired, ['queue_busy', 'message_processing', 'message_handled', 'message_processing']);
  });

  it('says that it is idle when a restart came in a gap and nothing starts after it', async () => {
    await q.configure({ persist: 'yes', gap: 60, auto_handle: 1 });
    await q.place('a', 'b');
    await q.wait(5);
    await q.home.restart();
    await q.run('queue_clear');
    await q.wait(60);
    assert.deepEqual([q.timeline('busy'), q.timeline('idle')], [['jobs@0'], ['jobs@35']]);
  });

  it('stays busy through a gap, and not through a delay', async () => {
    await q.configure({ gap: 5, auto_handle: 1 });
    await q.place('a', 'b');
    await q.run('message_place_advanced', { message: 'c', delay: 20 });
    await q.wait(30);
    assert.deepEqual([q.timeline('busy'), q.timeline('idle')], [['jobs@0', 'jobs@20'], ['jobs@7', 'jobs@21']]);
  });
});

describe('urgent, delayed and keyed messages', () => {
  let q;
  beforeEach(async () => {
    q = await startQueue();
    await q.place('current');
  });
  const keyed = (message, rule, more = {}) => q.run('message_place_advanced', { message, key: 'k', on_duplicate: rule, ...more });

  it('puts urgent ones ahead, in order, without interrupting', async () => {
    await q.place('a');
    for (const message of ['u1', 'u2']) await q.run('message_place_urgent', { message });
    assert.deepEqual([q.texts('processing'), await q.waitingTexts()], [['current'], ['u1', 'u2', 'a']]);
  });

  it('lets a delayed one join the end when it is due', async () => {
    const { waiting } = await q.run('message_place_advanced', { message: 'delayed', delay: 5 });
    await q.place('a');
    await q.wait(5);
    await q.place('b');
    assert.deepEqual([waiting, await q.waitingTexts()], [1, ['a', 'delayed', 'b']]);
  });

  it('replaces in place, whatever the spelling of the key', async () => {
    await keyed('old', 'replace');
    await q.place('a');
    await keyed('new', 'replace', { key: ' K ' });
    assert.deepEqual([await q.waitingTexts(), q.reasons('dequeued')], [['new', 'a'], ['old replaced']]);
  });

  it('moves a replacement ahead if it is urgent', async () => {
    await q.place('a');
    await keyed('old', 'replace');
    await keyed('new', 'replace', { urgent: true });
    assert.deepEqual(await q.waitingTexts(), ['new', 'a']);
  });

  it('skips while one waits, and not for the processing one', async () => {
    const first = await keyed('a', 'skip');
    assert.deepEqual(await keyed('b', 'skip'), { id: first.id, accepted: false, waiting: 1 });
    await q.onCurrent('message_mark_handled');
    assert.equal(await q.is('queue_has_key', { key: 'k' }), true);
    assert.equal((await keyed('c', 'skip')).accepted, true);
  });

  it('starts a new message when appending has filled one, and dequeues both by key', async () => {
    for (const text of ['a', 'b', 'c']) await keyed(text.repeat(8000), 'append');
    assert.deepEqual((await q.waitingTexts()).map(({ length }) => length), [16_001, 8000]);
    await q.run('message_dequeue_key', { key: 'k' });
    assert.equal(await q.is('queue_has_key', { key: 'k' }), false);
  });
});
