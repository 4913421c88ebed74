'use strict';

const assert = require('node:assert/strict');

const { only, startLagging, story } = require('../triggers/support');
const { afterRestart, numbered, place, recordsIn, texts } = require('./support');

async function persistentRig(settings = {}, options = {}) {
  const rig = await startLagging(options);
  for (const [setting, value] of Object.entries({ persist: 'yes', ...settings })) await rig.configure('garden', setting, value);
  return rig;
}

describe('a restart of a persistent queue', () => {
  it('fires the end and the idle that waited for budget, after the hold and only once', async () => {
    const rig = await persistentRig({}, { listen: ['handled', 'idle'] });
    await rig.place('garden', 'lawn', 20);
    await rig.home.api('PUT', '/settings/budget', { per_minute: 1 });
    await rig.place('other', 'uses the budget', 0);
    await rig.wait(21);
    assert.deepEqual([only(rig.fired, 'garden'), texts(rig.home, 'garden')], [[], []]);

    const fired = only(await afterRestart(rig), 'garden');

    assert.deepEqual([story(fired), fired[0].at], [['handled lawn', 'idle'], 30_000]);
    assert.deepEqual([await afterRestart(rig), recordsIn(rig.home, 'owed'), rig.home.notifications], [[], [], []]);
  });

  it('keeps owed triggers in their order, through two restarts', async () => {
    const rig = await persistentRig();
    rig.reject('failed', 'dequeued', 'idle');
    await rig.placeAll('garden', ['lawn', ...numbered(12)], 600);
    await rig.wait(1);
    await rig.run('queue_clear', 'garden');
    await rig.wait(1);
    await rig.restart();
    rig.reject();

    const fired = await afterRestart(rig);

    assert.deepEqual(only(fired, null, 'dequeued').map(({ message }) => message), numbered(12));
    assert.deepEqual(story(fired.filter(({ name }) => name !== 'dequeued')), ['failed lawn cleared', 'idle']);
  });

  it('says idle after the hold for a turn that it cut short', async () => {
    const rig = await persistentRig();
    await rig.run('turn_wait', 'garden', { seconds: 5 });
    await rig.wait(1);

    const fired = await afterRestart(rig);

    assert.deepEqual([story(fired), fired[0].at], [['idle'], 30_000]);
  });

  it('says idle after the hold when all messages expired in the outage', async () => {
    const rig = await persistentRig({ expiry: 60, gap: 600 });
    await rig.placeAll('garden', ['lawn', 'hedge']);
    await rig.wait(1);

    const fired = await afterRestart(rig, undefined, 3600);

    assert.deepEqual(story(fired).sort(), ['dequeued hedge expired', 'idle']);
    assert.equal(fired[0].at, 30_000);
  });

  it('does not count the hold towards expiry, of old messages or new', async () => {
    const rig = await persistentRig({ expiry: 20 });
    await rig.placeAll('garden', ['lawn', 'hedge'], 3);
    await rig.wait(1);

    const fired = await afterRestart(rig, () => rig.place('garden', 'roses', 3));

    assert.deepEqual(story(only(fired, null, 'handled')), ['handled lawn', 'handled hedge', 'handled roses']);
  });

  it('does not keep back a new message when nothing else is due', async () => {
    const rig = await persistentRig();
    await rig.run('message_place_advanced', 'garden', { message: 'tomorrow', delay: 86_400 });

    const fired = await afterRestart(rig, () => rig.place('garden', 'now', 600));

    assert.deepEqual(story(fired), ['busy', 'processing now']);
    assert.ok(fired[1].at < 1000);
  });

  it('delivers the processing message of a paused queue again when it is resumed', async () => {
    const rig = await persistentRig({ stuck_after: 'off' });
    await place(rig.home, 'garden', 'lawn');
    await rig.wait(1);
    await rig.run('queue_pause', 'garden');

    assert.deepEqual(story(await afterRestart(rig)), ['idle']);
    await rig.run('queue_resume', 'garden');
    await rig.wait(1);

    assert.deepEqual([story(rig.fired.slice(-2)), rig.fired.at(-1).attempts], [['busy', 'processing lawn'], 2]);
  });

  it('brings back several processing messages, each with its own time', async () => {
    const rig = await persistentRig({ at_once: 2 });
    await rig.place('garden', 'lawn', 55);
    await rig.place('garden', 'hedge', 45);
    await rig.place('garden', 'roses', 600);
    await rig.wait(3);

    const fired = await afterRestart(rig);

    const seconds = only(fired, null, 'handled').map(({ message, at }) => [message, Math.round(at / 1000)]);
    assert.deepEqual(seconds, [['hedge', 40], ['lawn', 50]]);
    assert.deepEqual([story(only(fired, null, 'processing')), texts(rig.home, 'garden')], [['processing roses'], ['roses']]);
  });
});
