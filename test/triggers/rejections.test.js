'use strict';

/* eslint-disable mocha/no-setup-in-describe, no-loop-func -- tests are made from tables */

const assert = require('node:assert/strict');
const { CARDS, assertAtMost, only, startLagging, story } = require('./support');

const ALL = Object.keys(CARDS);

describe('a trigger that Homey rejects', () => {
  let q;
  let unheard;
  beforeEach(async () => {
    q = await startLagging();
    unheard = [];
    q.home.app.triggers.unheard.onEnded(({ text }) => unheard.push(text));
  });

  for (const rejected of [ALL, ['handled']]) {
    it(`closes a zone before the next opens, when ${rejected.length > 1 ? 'all' : 'only the ends'} are rejected for a minute`, async () => {
      await q.placeAll('garden', ['lawn', 'hedge'], 10);
      await q.wait(5);
      q.reject(...rejected);
      await q.wait(60);
      assert.equal(q.home.app.triggers.waitOf('GARDEN').cause, 'rejected');
      q.reject();
      await q.wait(25);
      assert.deepEqual(story(q.heard), ['busy', 'processing lawn', 'handled lawn', 'processing hedge', 'handled hedge', 'idle']);
      assert.deepEqual([q.home.notifications, q.home.timerCount], [[], 0]);
    });
  }

  it('closes the last zone, and then switches the pump off', async () => {
    await q.place('garden', 'lawn', 10);
    await q.wait(5);
    q.reject(...ALL);
    await q.wait(290);
    q.reject();
    await q.wait(11);
    assert.deepEqual(story(q.heard), ['busy', 'processing lawn', 'handled lawn', 'idle']);
  });

  it('is given up after five minutes with a notice, and the queue goes on', async () => {
    q.reject('handled');
    await q.placeAll('garden', ['lawn', 'hedge'], 10);
    await q.wait(305);
    assert.deepEqual([story(q.heard), q.home.notifications], [['busy', 'processing lawn'], []]);
    await q.wait(20);
    assert.equal(story(q.heard).at(-1), 'processing hedge');
    assert.match(q.home.notifications.join('\n'), /^Homey kept refusing to start a Flow for queue \*\*garden\*\*.*$/);
  });

  it('holds up no urgent message and no turn', async () => {
    q.reject('handled');
    await q.placeAll('speech', ['news', 'weather'], 5);
    await q.wait(20);
    await q.run('message_place_advanced', 'speech', { message: 'fire', urgent: true, seconds: 5 });
    await q.wait(1);
    assert.equal(story(q.heard).at(-1), 'processing fire');

    await q.place('blinds', 'down', 5);
    await q.wait(20);
    const askedAt = q.now();
    await q.home.until(q.run('turn_wait', 'blinds', { seconds: 1 }));
    assertAtMost(q.now() - askedAt, 250, 'the wait for the turn');

    q.reject();
    await q.wait(20);
    assert.deepEqual(story(only(q.heard, 'speech')).slice(3), ['handled news', 'handled fire', 'processing weather', 'handled weather', 'idle']);
    assert.deepEqual(story(only(q.heard, 'blinds')), ['busy', 'processing down', 'handled down', 'idle']);
  });

  it('never switches the pump off under a newer message', async () => {
    q.reject('idle');
    await q.place('garden', 'lawn', 1);
    await q.wait(10);
    await q.place('garden', 'hedge', 30);
    q.reject();
    await q.wait(40);
    assert.deepEqual(story(q.heard), ['busy', 'processing lawn', 'handled lawn', 'processing hedge', 'handled hedge', 'idle']);
  });

  it('keeps the order of what was dequeued', async () => {
    await q.run('queue_pause', 'jobs');
    await q.placeAll('jobs', ['a', 'b', 'c']);
    q.reject('dequeued');
    await q.run('queue_clear', 'jobs');
    await q.wait(20);
    q.reject();
    await q.wait(20);
    assert.deepEqual(story(q.heard), ['dequeued a cleared', 'dequeued b cleared', 'dequeued c cleared']);
  });

  it('starts a message again as the same attempt, with all of its time', async () => {
    q.reject('busy', 'processing');
    await q.place('garden', 'lawn', 10);
    await q.wait(1.5);
    q.reject();
    await q.wait(20);
    assert.deepEqual(story(q.heard), ['busy', 'processing lawn', 'handled lawn', 'idle']);
    const [start, end] = ['processing', 'handled'].map((name) => only(q.fired, 'garden', name).at(-1));
    assert.deepEqual([start.attempts, end.attempts, end.at - start.at, unheard], [1, 1, 10_000, []]);
  });

  it('fails a message that cannot be started within a few seconds', async () => {
    q.reject('processing');
    await q.configure('jobs', 'auto_attempts', 3);
    await q.run('message_place', 'jobs', { message: 'a' });
    await q.wait(7);
    assert.deepEqual(story(q.heard), ['busy', 'failed a error', 'idle']);
    assert.equal(only(q.heard, 'jobs', 'failed')[0].attempts, 1);
    assert.match(q.home.errors.join('\n'), /Trigger message_processing/);
  });

  it('fails it as soon when Homey rejects everything, and says so once Homey takes triggers again', async () => {
    q.reject(...ALL);
    await q.run('message_place', 'jobs', { message: 'a' });
    await q.wait(7);
    q.reject();
    await q.wait(5);
    assert.deepEqual(story(q.heard), ['failed a error', 'idle']);
  });

  it('leaves a message unheard that ended meanwhile', async () => {
    q.reject('processing');
    await q.place('doorbell', 'ring', 0.5);
    await q.wait(10);
    assert.deepEqual([unheard, only(q.fired, 'doorbell', 'processing').length], [['ring'], 1]);
    assert.match(q.home.notifications.join('\n'), /^A message in queue \*\*doorbell\*\* never reached your Flows.*$/);
  });

  it('is counted, beside how long Homey took', async () => {
    q.reject('idle');
    await q.place('jobs', 'a');
    await q.wait(0.9);
    const { calls, rejected, averageMs, longestMs } = q.home.app.triggers.timings();
    const lags = q.heard.map(({ at }, index) => at - q.fired[index].at);
    assert.deepEqual([calls, rejected], [4, 1]);
    assert.ok(longestMs >= Math.max(...lags) && longestMs <= 200 && averageMs > 0 && averageMs <= longestMs);
  });
});
