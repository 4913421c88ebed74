'use strict';

const assert = require('node:assert/strict');
const { startHome } = require('../support/home');
const { startQueue, addWorker, numbered } = require('../cards/support');
const { MINUTE, mostWithin } = require('./support');

function assertPaced(home, runs) {
  assert.ok(mostWithin(runs, 1000) <= 8 && mostWithin(runs, MINUTE) <= 90);
  assert.deepEqual(home.flows.switchedOff, []);
}

/** Rings at uneven moments, ten times a minute, and gives the longest wait for a start. */
async function ringDuringFlood(q, minutes) {
  for (let ring = 0; ring < minutes * 5; ring++) {
    await q.home.tick(ring === 0 ? 0 : 12_103);
    for (const door of ['front', 'back']) await q.run('message_place_timed', { queue: `bell ${door} ${ring % 2}`, message: 'ring', seconds: 1 });
  }
  await q.wait(1);
  const rings = q.seen.processing.filter(({ tags }) => tags.message === 'ring');
  assert.equal(rings.length, minutes * 10);
  return Math.max(...rings.map(({ tags }) => tags.waited));
}

const floodOf = (runs) => runs.filter(({ tags }) => tags.queue === 'flood');

for (const triggerResolves of ['at-once', 'after-flows']) {
  describe(`the trigger budget, when trigger() resolves ${triggerResolves}`, () => {
    it('delivers 1,000 messages in order, while a doorbell starts promptly', async () => {
      const q = await startQueue('flood', { triggerResolves });
      await addWorker(q.home, 'flood');
      await Promise.all(numbered(1000).map((message) => q.home.runAction('message_place', { queue: 'flood', message })));
      assert.ok(await ringDuringFlood(q, 10) <= 0.25);
      await q.wait(300);

      const starts = floodOf(q.seen.processing);
      assert.deepEqual(starts.map(({ tags }) => tags.message), numbered(1000));
      assert.deepEqual(floodOf(q.seen.handled).map(({ tags }) => tags.message), numbered(1000));
      assert.ok(starts.at(-1).at <= (1000 / 70) * MINUTE);
      assertPaced(q.home, q.seen.processing);
      assertPaced(q.home, q.seen.handled);
      assert.equal(q.home.timerCount, 0);
    });

    it('does the same when the flooding queue empties between its messages', async () => {
      const q = await startQueue('flood', { triggerResolves });
      await q.home.addFlow({
        advanced: true,
        trigger: { card: 'message_processing', args: { queue: 'flood' } },
        actions: [
          { card: 'message_mark_handled', args: { queue: 'flood', id: '[[id]]' } },
          ({ number }) => number < 1000 && q.home.runAction('message_place', { queue: 'flood', message: String(number + 1) }),
        ],
      });
      await q.place('1');
      assert.ok(await ringDuringFlood(q, 10) <= 0.25);
      await q.wait(900);
      assert.deepEqual(floodOf(q.seen.processing).map(({ tags }) => tags.message), numbered(1000));
      for (const trigger of ['processing', 'busy', 'idle']) assertPaced(q.home, q.seen[trigger]);
    });

    it('reports a clear of 1,000 in order, without holding up other queues', async () => {
      const q = await startQueue('flood', { triggerResolves });
      await q.place('first', ...numbered(1000));
      await q.run('queue_clear');
      await q.run('message_place_advanced', { queue: 'other', message: 'late', delay: 60, key: 'k' });
      await q.wait(30);
      await q.run('queue_clear', { queue: 'other' });
      assert.equal(q.timeline('dequeued').at(-1), 'late@30');
      assert.ok(await ringDuringFlood(q, 1) <= 0.25);
      await q.wait(900);
      assert.deepEqual(floodOf(q.seen.dequeued).map(({ tags }) => tags.message), numbered(1000));
      assertPaced(q.home, q.seen.dequeued);
    });
  });
}

describe('the trigger budget', () => {
  const usage = async (home) => (await home.api('GET', '/settings')).triggers;
  const place = (home, queue, message = 'x') => home.runAction('message_place_timed', { queue, message, seconds: 0 });

  it('lets busy queues take turns', async () => {
    const q = await startQueue();
    await q.run('queue_pause', { queue: '*' });
    for (const queue of ['a', 'b', 'c']) for (const text of numbered(100)) await place(q.home, queue, text);
    await q.run('queue_resume', { queue: '*' });
    await q.wait(150);
    const order = q.seen.processing.slice(30, 180).map(({ tags }) => tags.queue).join('');
    assert.equal(order.length, 150);
    assert.doesNotMatch(order, /(.).?\1/);
  });

  it('keeps a held message waiting, so that only its expiry runs', async () => {
    const q = await startQueue();
    await q.home.api('PUT', '/settings/budget', { per_minute: '1' });
    await q.configure({ time_limit: 1, expiry: 100 });
    await q.place('a', 'b', 'c');
    await q.wait(30);
    assert.equal(JSON.parse((await q.status()).json).activity, 'budget');
    assert.equal(await q.is('queue_is_idle'), false);
    await q.wait(200);
    assert.deepEqual(q.timeline('processing'), ['a@0', 'b@60.201']);
    assert.deepEqual(q.reasons('dequeued'), ['c expired']);
  });

  it('keeps an edited budget across a restart, and refuses a bad one', async () => {
    const home = await startHome();
    await home.api('PUT', '/settings/budget', { per_second: ' 4 ' });
    await assert.rejects(home.api('PUT', '/settings/budget', { per_second: 2, per_minute: 0 }), /1 or more for "Triggers per minute"/);
    await home.restart();
    assert.deepEqual((await home.api('GET', '/settings')).budget, { per_second: 4, per_minute: 90 });
  });

  it('does not start afresh when a restart comes in a persistent flood', async () => {
    const q = await startQueue();
    await q.configure({ persist: 'yes' });
    await addWorker(q.home, 'jobs');
    await q.place(...numbered(200));
    await q.wait(14);
    for (let restarts = 0; restarts < 2; restarts++) await q.home.restart();
    await q.wait(200);
    assert.deepEqual(q.texts('processing'), numbered(200));
    assertPaced(q.home, q.seen.processing);
  });

  it('spends nothing on a queue that no Flow listens to', async () => {
    const home = await startHome();
    await home.record('message_processing', { queue: 'doorbell' });
    for (const text of numbered(500)) await place(home, 'log', text);
    await home.tick();
    assert.deepEqual(await home.api('GET', '/queues'), []);
    assert.ok((await usage(home)).cards.every(({ lastMinute }) => lastMinute === 0));
  });

  it('fires for a Flow whose queue is a tag', async () => {
    const home = await startHome();
    home.flows.variables.set('room', 'hall');
    await home.record('message_processing', { queue: '[[room]]' });
    await place(home, 'kitchen');
    await home.tick();
    assert.equal((await usage(home)).cards[0].lastMinute, 1);
  });

  it('finds a new Flow that Homey did not announce, before it skips a trigger', async () => {
    const home = await startHome();
    await place(home, 'jobs', 'early');
    await home.tick();
    home.flows.emitUpdates = false;
    const [started, handled] = [await home.record('message_processing', { queue: 'jobs' }), await home.record('message_handled', { queue: 'jobs' })];
    await home.tick(MINUTE + 1);
    await Promise.all(numbered(20).map((text) => place(home, 'jobs', text)));
    await home.tick(5000);
    for (const runs of [started, handled]) assert.deepEqual(runs.map(({ tags }) => tags.message), numbered(20));
    assertPaced(home, started);
  });

  it('fires when the saved Flows cannot be read', async () => {
    const home = await startHome();
    home.flows.failArgumentValues = true;
    const runs = await home.record('message_processing', { queue: 'jobs' });
    await place(home, 'jobs');
    await home.tick();
    assert.equal(runs.length, 1);
  });

  it('fires when Homey never lists the saved Flows', async () => {
    const home = await startHome();
    home.homey.flow.getTriggerCard('message_processing').getArgumentValues = () => new Promise(() => {});
    const runs = await home.record('message_processing', { queue: 'jobs' });
    await place(home, 'jobs');
    await home.tick(2000);
    assert.equal(runs.length, 1);
  });

  it('has backlog for a default queue of the longest texts', async () => {
    const q = await startQueue();
    await q.run('queue_pause');
    await q.place(...Array(1000).fill('x'.repeat(4000)));
    await q.run('queue_clear');
    assert.equal((await usage(q.home)).dropped, 0);
  });

  it('gives up backlog when the queues need the memory, and counts that', async () => {
    const q = await startQueue();
    const texts = Array(250).fill('x'.repeat(16_000));
    await q.run('queue_pause');
    await q.place(...texts);
    await q.run('queue_clear');
    await q.place(...texts);
    await q.wait(60);
    assert.ok(q.seen.dequeued.length > 30 && q.seen.dequeued.length < 50);
    assert.equal(q.seen.dequeued.length + (await usage(q.home)).dropped, 250);
  });

  it('counts what overflows the backlog, takes it from the flood, and keeps the latest state', async () => {
    const q = await startQueue('flood');
    await q.configure({ limit: 10_000 });
    await q.run('queue_pause');
    for (const text of numbered(20)) {
      await q.run('message_place', { queue: 'pump', message: text });
      await q.run('queue_clear', { queue: 'pump' });
    }
    numbered(10_000).forEach((text) => q.home.app.queues.place('flood', text));
    await q.run('queue_clear');
    await q.wait(3 * 3600);

    const { dropped, backlog } = await usage(q.home);
    assert.ok(dropped > 0);
    assert.equal(backlog, 0);
    assert.equal(floodOf(q.seen.dequeued).length + dropped, 10_000);
    assert.equal(q.seen.failed.length, q.seen.processing.length);
    assert.equal(q.seen.idle.length, q.seen.busy.length);
  });

  it('keeps the order of busy and idle, and the last one, when a free turn flips faster than the budget', async () => {
    const home = await startHome();
    const states = [];
    for (const state of ['busy', 'idle']) {
      await home.addFlow({ trigger: { card: `queue_${state}`, args: { queue: 'pump' } }, actions: [() => states.push(state)] });
    }
    for (let count = 0; count < 300; count++) {
      assert.ok(home.app.queues.takeTurnIfFree('pump', 0.05));
      await home.tick(100);
      assert.ok((await usage(home)).backlog <= 2);
    }
    await home.tick(3000);
    assert.match(states.join(' '), /^busy idle( busy idle)+$/);
    assert.equal((await usage(home)).backlog, 0);
  });

  it('drops no idle of thousands of names, and slows new names down instead', async () => {
    const home = await startHome({ rateLimit: { perSecond: 1000, perMinute: 60_000 } });
    const idle = await home.record('queue_idle', { queue: '*' });
    for (const name of numbered(2100)) home.app.queues.place(name, 'x', { seconds: 0 });
    for (const name of numbered(2000, 'turn ')) home.app.queues.takeTurnIfFree(name, 0);
    assert.equal((await usage(home)).backlog, 2000);
    await home.api('PUT', '/settings/budget', { per_second: 1000, per_minute: 60_000 });
    await home.tick(10_000);
    assert.deepEqual(idle.map(({ tags }) => tags.queue).sort(), numbered(2100).sort());
  });

  it('warns of a budget above what Homey is reported to allow, and still takes it', async () => {
    const home = await startHome();
    const { triggers } = home.app;
    assert.equal(triggers.budgetWarning({ per_second: '10', per_minute: 100 }), null);
    for (const typed of [{ per_second: '11' }, { per_minute: 101 }]) assert.match(triggers.budgetWarning(typed), /more than 10 times a second or 100/);
    assert.deepEqual((await home.api('GET', '/settings')).budget, { per_second: 8, per_minute: 90 });
    assert.equal((await home.api('PUT', '/settings/budget', { per_second: 11 })).budget.per_second, 11);
  });
});

describe('the trigger budget, on a clock that rounds down', () => {
  it('still leaves a whole second after a burst late in a millisecond', async () => {
    const q = await startQueue();
    q.home.clock.tick(0.75);
    for (const queue of numbered(8, 'bell ')) await q.run('message_place', { queue, message: 'ring' });
    await q.home.tick(999.25);
    await q.place('late');
    await q.wait(1);
    const times = q.seen.processing.map(({ at }) => at);
    assert.deepEqual([times.length, times[7] - times[0]], [9, 0]);
    assert.ok(times[8] - times[0] > 1000, String(times));
  });
});
