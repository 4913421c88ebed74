'use strict';

const assert = require('node:assert/strict');
const { sleep } = require('../support/home');
const { startQueue, addWorker, numbered } = require('./support');

// Surviving a restart is under test/storage.
describe('what people need a queue for', () => {
  let q;
  beforeEach(async () => {
    q = await startQueue();
  });
  const keyed = (message, key, rule, delay) => q.run('message_place_keyed', { message, key, on_duplicate: rule, delay });

  it('releases or clears 200 messages without losing a Flow', async () => {
    await q.configure({ auto_handle: 0 });
    await q.run('queue_pause');
    for (const card of ['queue_release_all', 'queue_clear']) {
      await q.place(...numbered(200));
      await q.run(card);
      await q.wait(180);
    }
    assert.deepEqual([q.texts('processing'), q.texts('dequeued'), q.home.flows.switchedOff], [numbered(200), numbered(200), []]);
  });

  it('rings the doorbell while a log has used up its share', async () => {
    await addWorker(q.home, 'jobs');
    await q.place(...numbered(300));
    await q.wait(30);
    await q.run('message_place', { queue: 'doorbell', message: 'ring' });
    assert.equal(q.timeline('processing').at(-1), 'ring@30');
  });

  it('spaces the radio commands of two Flows', async () => {
    await q.configure({ gap: 2, auto_handle: 0 });
    await Promise.all([q.place('a1', 'a2', 'a3'), q.place('b1', 'b2', 'b3')]);
    await q.wait(20);
    assert.deepEqual(q.seen.processing.map(({ at }) => at / 1000), [0, 2, 4, 6, 8, 10]);
  });

  it('starts each job when the one before is done', async () => {
    await addWorker(q.home, 'jobs', Number);
    await q.place('1', '7', '2');
    await q.wait(10);
    assert.deepEqual(q.timeline('handled'), ['1@1', '7@8', '2@10']);
  });

  it('sends a lamp only its latest state', async () => {
    await q.run('queue_pause');
    await keyed('hall on', 'hall', 'replace');
    for (const state of ['on', 'off', 'on again']) await keyed(`kitchen ${state}`, 'kitchen', 'replace');
    await addWorker(q.home, 'jobs');
    await q.run('queue_resume');
    assert.deepEqual(q.texts('processing'), ['hall on', 'kitchen on again']);
  });

  it('loses no update to a variable', async () => {
    let total = 0;
    await q.home.addFlow({
      advanced: true,
      trigger: { card: 'message_processing', args: { queue: 'jobs' } },
      actions: [
        async () => {
          const read = total;
          await sleep(50);
          total = read + 1;
        },
        { card: 'message_mark_handled', args: { queue: 'jobs', id: '[[id]]' } },
      ],
    });
    await Promise.all([q.place('+1'), q.place('+1'), q.place('+1')]);
    await q.wait(1);
    assert.equal(total, 3);
  });

  it('moves on when a Flow adds a message and breaks before its mark', async () => {
    await q.configure({ time_limit: 30 });
    await q.home.addFlow({
      advanced: true,
      trigger: { card: 'message_processing', args: { queue: 'jobs' } },
      conditions: [({ message }) => message === 'A'],
      actions: [
        { card: 'message_place', args: { queue: 'jobs', message: 'B' } },
        { card: 'homey:fail', args: { text: 'broken' } },
        { card: 'message_mark_handled', args: { queue: 'jobs', id: '[[id]]' } },
      ],
    });
    await q.place('A');
    await q.wait(31);
    assert.deepEqual(q.timeline('processing'), ['A@0', 'B@30']);
  });

  it('chimes once for three presses', async () => {
    const accepted = [];
    for (let presses = 0; presses < 3; presses++) {
      accepted.push((await q.run('message_place_advanced', { message: 'chime', key: 'bell', on_duplicate: 'skip_while_busy', seconds: 5 })).accepted);
      await q.wait(1);
    }
    await q.wait(10);
    assert.deepEqual([accepted, q.texts('processing')], [[true, false, false], ['chime']]);
  });

  it('lets a sentence finish before the next', async () => {
    await q.run('message_place_timed', { message: 'long', seconds: 6 });
    await q.run('message_place_timed', { message: 'short', seconds: 2 });
    await q.wait(10);
    assert.deepEqual(q.timeline('processing'), ['long@0', 'short@6']);
  });

  it('keeps the news of the night for the morning', async () => {
    await addWorker(q.home, 'jobs');
    await q.run('queue_pause');
    for (const [hours, news] of [[1, 'washer'], [2, 'dryer'], [4, 'parcel']]) {
      await q.wait(hours * 3600);
      await q.place(news);
    }
    await q.wait(3600);
    await q.run('queue_resume');
    assert.deepEqual(q.seen.processing.map(({ tags }) => [tags.message, tags.waited / 3600]), [['washer', 7], ['dryer', 5], ['parcel', 1]]);
  });

  it('joins the alerts of five minutes into one', async () => {
    await addWorker(q.home, 'jobs');
    for (const alert of numbered(12)) {
      await keyed(alert, 'digest', 'append', 300);
      await q.wait(20);
    }
    await q.wait(3600);
    assert.deepEqual(q.seen.processing.map(({ at, tags }) => [at, tags.message, tags.count]), [[300_000, numbered(12).join('\n'), 12]]);
  });

  it('retries a screen without letting the others overtake', async () => {
    await q.home.addFlow({
      trigger: { card: 'message_processing', args: { queue: 'jobs' } },
      conditions: [({ message }) => message === 'A'],
      actions: [{ card: 'message_retry_delayed', args: { queue: 'jobs', id: '[[id]]', max_attempts: 3, delay_ms: 5000 } }],
      else: [{ card: 'message_mark_handled', args: { queue: 'jobs', id: '[[id]]' } }],
    });
    await q.place('A', 'B', 'C');
    await q.wait(20);
    assert.deepEqual([q.timeline('processing'), q.texts('failed')], [['A@0', 'A@5', 'A@10', 'B@10', 'C@10'], ['A']]);
  });

  it('starts by itself, also after it has drained', async () => {
    await addWorker(q.home, 'jobs', () => 1);
    await q.place('a');
    await q.wait(100);
    await q.place('b');
    assert.deepEqual(q.timeline('processing'), ['a@0', 'b@100']);
  });

  it('counts down, and is idle when the last one ends', async () => {
    await addWorker(q.home, 'jobs', () => 1);
    await q.run('queue_pause');
    await q.place('a', 'b', 'c');
    await q.run('queue_resume');
    await q.wait(5);
    assert.deepEqual([q.seen.processing.map(({ tags }) => tags.waiting), q.timeline('idle')], [[2, 1, 0], ['jobs@3']]);
  });

  it('follows a slider to its last value', async () => {
    await q.configure({ limit: 1, when_full: 'drop oldest' });
    await addWorker(q.home, 'jobs', () => 1);
    await q.place('10', '40', '70');
    await q.wait(5);
    assert.deepEqual([q.texts('handled'), q.reasons('dequeued')], [['10', '70'], ['40 overflow']]);
  });

  it('releases several from a queue that a tag names', async () => {
    await addWorker(q.home, '*');
    await q.run('queue_pause', { queue: '*' });
    for (const room of ['attic', 'attic', 'cellar', 'attic']) await q.run('message_place', { queue: room, message: room });
    await q.run('queue_release', { queue: 'attic', count: 5 });
    assert.deepEqual([q.texts('handled'), await q.waitingTexts('cellar')], [['attic', 'attic', 'attic'], ['cellar']]);
  });

  it('withdraws a reminder that is no longer true', async () => {
    await keyed('garage open', 'garage', 'replace', 600);
    await q.run('message_dequeue_key', { key: 'garage' });
    await q.wait(700);
    assert.deepEqual([q.reasons('dequeued'), q.texts('processing')], [['garage open cancelled'], []]);
  });

  it('counts the gap from the message before, also across an idle spell', async () => {
    await q.configure({ gap: 5, auto_handle: 0 });
    for (const [seconds, message] of [[1, 'a'], [2, 'b'], [17, 'c']]) {
      await q.wait(seconds);
      await q.place(message);
    }
    assert.deepEqual(q.timeline('processing'), ['a@1', 'b@6', 'c@20']);
  });

  it('counts the time limit of a hung run from its start', async () => {
    await q.configure({ time_limit: 10 });
    await q.run('message_place_timed', { message: 'before', seconds: 8 });
    await q.place('A', 'B');
    await q.wait(19);
    assert.deepEqual([q.timeline('failed'), q.reasons('failed'), q.timeline('processing').at(-1)], [['A@18'], ['A time_limit'], 'B@18']);
  });

  it('keeps the freshest reading of a fast meter, and counts the rest', async () => {
    await q.configure({ limit: 1, when_full: 'drop oldest' });
    await addWorker(q.home, 'jobs', () => 3);
    for (const reading of numbered(600)) {
      await q.place(reading);
      await q.wait(0.25);
    }
    await q.wait(600);
    assert.equal(q.texts('handled').at(-1), '600');
    assert.equal(q.seen.handled.length + q.seen.dequeued.length, 600);
    assert.match(JSON.stringify(await q.home.api('GET', '/overview/queue?name=jobs')), new RegExp(`"dequeued":${q.seen.dequeued.length}\\b`));
    assert.deepEqual(q.home.flows.switchedOff, []);
  });

  it('waits until it has been quiet', async () => {
    for (const value of ['a', 'b', 'c']) {
      await keyed(value, 'level', 'replace', 3);
      await q.wait(1);
    }
    await q.wait(10);
    assert.deepEqual(q.timeline('processing'), ['c@5']);
  });
});
