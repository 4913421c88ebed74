'use strict';

/* eslint-disable mocha/no-setup-in-describe, no-loop-func -- tests are made from tables */

const assert = require('node:assert/strict');
const { addWorker } = require('../cards/support');
const { startLagging, story } = require('./support');

describe('a message that no Flow listens to', () => {
  let q;
  let unheard;
  beforeEach(async () => {
    q = await startLagging({ listen: [] });
    unheard = [];
    q.home.app.triggers.unheard.onEnded(({ text }) => unheard.push(text));
  });

  const place = (message) => q.run('message_place', 'jobs', { message });

  it('is delivered once, as the same attempt, when its Flow is made', async () => {
    await place('a');
    await q.wait(3500);
    const runs = await q.home.record('message_processing', { queue: 'Jobs' });
    await q.wait(1);
    await q.home.record('message_processing', { queue: 'other' });
    await q.wait(1);
    assert.deepEqual(runs.map(({ tags }) => [tags.message, tags.attempts]), [['a', 1]]);
  });

  it('is delivered with the others that are processing, and the queue then drains', async () => {
    await q.configure('jobs', 'at_once', 20);
    const texts = [...'abcdefghijklmnopqrstuvwxyz'];
    for (const text of texts) await place(text);
    await addWorker(q.home, 'jobs');
    await q.wait(20);
    assert.deepEqual(q.heard.map(({ message }) => message).sort(), texts);
    assert.equal(await q.home.runCondition('queue_is_idle', { queue: 'jobs' }), true);
    q.assertSafe();
  });

  it('is delivered when its Flow is switched on again, and not once more when that Flow is edited', async () => {
    const runs = [];
    const trigger = { card: 'message_processing', args: { queue: 'jobs' } };
    const flow = await q.home.addFlow({ enabled: false, trigger, actions: [({ message }) => runs.push(message)] });
    await place('a');
    for (let edits = 0; edits < 2; edits++) {
      await q.wait(100);
      await flow.edit({ enabled: true });
    }
    await q.wait(1);
    assert.deepEqual(runs, ['a']);
  });

  it('is unheard when the only Flow is switched off, or has a tag that names another queue', async () => {
    q.home.flows.variables.set('room', 'hall');
    await q.home.addFlow({ enabled: false, trigger: { card: 'message_processing', args: { queue: 'jobs' } }, actions: [() => {}] });
    await q.home.record('message_processing', { queue: '[[room]]' });
    await q.home.record('message_processing', { queue: 'speech' });
    for (const queue of ['jobs', 'kitchen', 'speech']) await q.place(queue, queue);
    await q.wait(10);
    assert.deepEqual([unheard, q.home.timerCount], [['jobs', 'kitchen'], 0]);
  });

  it('waits for the user when it is over an hour old', async () => {
    await place('a');
    await q.wait(3601);
    await q.home.record('message_processing', { queue: 'jobs' });
    await q.wait(1);
    const { queues, triggers } = q.home.app;
    const { processing } = queues.find('jobs');
    assert.deepEqual([q.heard, triggers.unheard.has(processing)], [[], true]);
    triggers.unheard.deliver(processing);
    await q.wait(1);
    assert.deepEqual([story(q.heard), triggers.unheard.has(processing)], [['processing a'], false]);
  });

  it('is unheard when its time runs out under a mistyped name, with one notice', async () => {
    await q.home.record('message_processing', { queue: 'speech' });
    await q.placeAll('speach', ['a', 'b'], 3);
    await q.place('speech', 'c', 3);
    await q.wait(10);
    assert.deepEqual(unheard, ['a', 'b']);
    assert.equal(q.home.notifications.length, 1);
    assert.match(q.home.notifications[0], /\*\*speach\*\* ended while no Flow listened/);
  });

  for (const setting of ['auto_handle', 'time_limit']) {
    it(`is unheard when ${setting} ends it, also in a queue that forgets its settings`, async () => {
      await q.configure('jobs', setting, 5);
      await q.configure('jobs', 'when_empty', 'forget');
      await place('a');
      await q.wait(10);
      assert.deepEqual(unheard, ['a']);
    });
  }

  it('is delivered with all of its time when it is timed', async () => {
    await q.place('garden', 'lawn', 600);
    await q.wait(120);
    for (const card of ['message_handled', 'message_processing']) await q.home.record(card, { queue: 'garden' });
    await q.wait(700);
    assert.deepEqual([story(q.heard), q.fired.map(({ at }) => at), unheard], [['processing lawn', 'handled lawn'], [120_000, 720_000], []]);
  });

  it('is unheard when it is timed, and finished early', async () => {
    await q.place('garden', 'lawn', 600);
    await q.run('queue_finish', 'garden');
    await q.wait(1);
    assert.deepEqual(unheard, ['lawn']);
    assert.match(q.home.notifications[0], /ended while no Flow listened/);
  });

  it('is not unheard for a Flow that Homey did not announce', async () => {
    q.home.flows.emitUpdates = false;
    await q.home.record('message_processing', { queue: 'jobs' });
    await q.wait(61);
    await q.place('jobs', 'a');
    await q.wait(1);
    assert.deepEqual([story(q.heard), unheard], [['processing a'], []]);
  });

  const exempt = {
    'a Flow listens to another trigger': async () => {
      await q.home.record('queue_idle', { queue: 'jobs' });
      await q.place('jobs', 'a', 1);
    },
    'a Flow polls the queue': async () => {
      await q.place('jobs', 'a', 1);
      await q.run('message_get_processing', ' JOBS ');
    },
    'it passes a gate': () => q.home.api('POST', '/control', { payload: 'a' }),
    'it is a turn': () => q.run('turn_wait', 'jobs', { seconds: 1 }),
    'it is cleared': async () => {
      await q.place('jobs', 'a', 1);
      await q.run('queue_clear', 'jobs');
    },
  };
  for (const [when, act] of Object.entries(exempt)) {
    it(`is not unheard when ${when}`, async () => {
      await act();
      await q.wait(10);
      assert.deepEqual([unheard, q.home.notifications], [[], []]);
    });
  }
});
