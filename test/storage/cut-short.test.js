'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');

const { only, startLagging, story } = require('../triggers/support');
const { afterRestart, filesIn, markHandled, numbered, place, recordsIn, texts } = require('./support');

const LISTEN = ['busy', 'processing', 'handled', 'failed', 'idle'];

async function watering(options) {
  const rig = await startLagging({ listen: LISTEN, ...options });
  await rig.placeAll('Garden', ['lawn', 'hedge', 'roses'], 1200);
  await rig.wait(15);
  return rig;
}

describe('a restart of a queue without persist', () => {
  it('fails the timed message after the hold, says idle, and tells the user once', async () => {
    const rig = await watering();
    const [{ id }] = only(rig.fired, null, 'processing');

    const fired = await afterRestart(rig);

    assert.deepEqual(story(fired), ['failed lawn restart', 'idle']);
    assert.deepEqual([fired[0].at, fired[0].queue, fired[0].id, fired[0].attempts], [30_000, 'Garden', id, 1]);
    assert.deepEqual(texts(rig.home, 'garden'), []);
    assert.deepEqual(story(await afterRestart(rig)), []);
    assert.equal(rig.home.notifications.length, 1);
    assert.match(rig.home.notifications[0], /restart emptied.*Garden \(3\).*Keep messages after a restart/);
    assert.deepEqual([filesIn(rig.home.dataDir), rig.home.errors], [[], []]);
  });

  it('shows that message in the history', async () => {
    const rig = await watering();
    await rig.restart();

    const { items } = await rig.home.api('GET', '/history');
    const shown = items.map(({ queue, message, outcome, reason }) => [queue, message, outcome, reason]);
    assert.deepEqual(shown, [['Garden', 'lawn', 'failed', 'restart']]);
  });

  it('has the note on disk before the Flow hears of a long message', async () => {
    const rig = await startLagging({ listen: LISTEN });
    await rig.place('garden', 'lawn', 10);

    assert.deepEqual(story(await afterRestart(rig)), ['failed lawn restart', 'idle']);
  });

  it('still fails it when the app restarts again during the hold', async () => {
    const rig = await watering();
    await rig.restart();
    await rig.wait(20);

    const fired = await afterRestart(rig);

    assert.deepEqual([story(fired), fired[0].at], [['failed lawn restart', 'idle'], 30_000]);
    assert.equal(rig.home.notifications.length, 1);
  });

  it('lets a new arrival start at once, after the failure and without the idle', async () => {
    const rig = await watering();

    const fired = await afterRestart(rig, () => rig.place('garden', 'pots', 1200));

    assert.deepEqual(story(fired), ['failed lawn restart', 'busy', 'processing pots']);
    assert.ok(fired.at(-1).at < 1000);
  });

  it('fails each message that is still processing, with several at a time', async () => {
    const rig = await startLagging({ listen: LISTEN });
    await rig.configure('garden', 'at_once', 3);
    await rig.place('garden', 'pots', 12);
    await rig.placeAll('garden', ['lawn', 'hedge', 'roses', 'trees'], 1200);
    await rig.wait(25);

    const fired = await afterRestart(rig);

    assert.deepEqual(story(fired), ['failed lawn restart', 'failed hedge restart', 'failed roses restart', 'idle']);
    assert.match(rig.home.notifications.join(), /garden \(4\)/);
  });

  it('fails a message that has waited 10 s for its mark, and not one that has been marked', async () => {
    const rig = await startLagging({ listen: LISTEN });
    await place(rig.home, 'robot', 'kitchen', 'hall');
    await rig.wait(15);
    await markHandled(rig.home, 'robot');
    await rig.wait(11);

    assert.deepEqual(story(await afterRestart(rig)), ['failed hall restart', 'idle']);
  });

  it('says idle for a long turn, which is no lost message', async () => {
    const rig = await startLagging({ listen: LISTEN });
    await rig.run('turn_wait', 'garden', { seconds: 50 });
    await rig.wait(1);

    assert.deepEqual([story(await afterRestart(rig)), rig.home.notifications], [['idle'], []]);
  });

  it('names all queues in one notice, and fires nothing for those that were at rest', async () => {
    const rig = await startLagging({ listen: LISTEN, language: 'nl' });
    await rig.run('queue_pause', '*');
    await place(rig.home, 'post', 'one');
    await place(rig.home, 'nacht', 'one', 'two');
    await rig.wait(10);

    assert.deepEqual(await afterRestart(rig), []);
    assert.equal(rig.home.notifications.length, 1);
    assert.match(rig.home.notifications[0], /herstart.*nacht \(2\), post \(1\)/);
  });

  it('fires the end and the idle that Homey had not accepted yet', async () => {
    const rig = await startLagging({ listen: LISTEN });
    await rig.place('garden', 'lawn', 20);
    rig.reject('handled');
    await rig.wait(25);
    rig.reject();

    assert.deepEqual([story(await afterRestart(rig)), rig.home.notifications], [['handled lawn', 'idle'], []]);
  });

  it('knows nothing of a queue once its persist is on', async () => {
    const rig = await watering();
    await rig.configure('garden', 'persist', 'yes');

    assert.deepEqual([only(await afterRestart(rig), null, 'failed'), rig.home.notifications], [[], []]);
    assert.deepEqual(texts(rig.home, 'garden'), ['lawn', 'hedge', 'roses']);
  });
});

describe('the note of a queue without persist', () => {
  const isOnDisk = ({ home }, text) => filesIn(home.dataDir).some((file) => fs.readFileSync(file).includes(text));

  it('holds a text only when a Flow listens to its failure, and never a waiting one', async () => {
    const heard = await watering();
    assert.deepEqual([isOnDisk(heard, 'lawn'), isOnDisk(heard, 'hedge')], [true, false]);

    const unheard = await watering({ listen: ['processing', 'handled', 'idle'] });
    await unheard.wait(1200);
    assert.deepEqual([isOnDisk(unheard, 'Garden'), isOnDisk(unheard, 'lawn'), isOnDisk(unheard, 'hedge')], [true, false, false]);
  });

  it('is not written for messages that all end within 10 s, however long they keep coming', async () => {
    const rig = await startLagging({ listen: LISTEN });
    await rig.configure('speech', 'at_once', 3);
    for (const text of numbered(30)) {
      await rig.place('speech', text, 9);
      await rig.wait(4);
    }
    await rig.wait(10);

    assert.equal(only(rig.fired, null, 'handled').length, 30);
    assert.deepEqual([filesIn(rig.home.dataDir), rig.home.timerCount], [[], 0]);
  });

  it('has its count rewritten at most once in 10 s, and not while nothing changes', async () => {
    const rig = await startLagging({ listen: [] });
    await rig.run('queue_pause', 'post');
    for (const text of numbered(200)) {
      await place(rig.home, 'post', text);
      await rig.wait(0.5);
    }
    await rig.wait(3600);

    assert.deepEqual(recordsIn(rig.home, 'note'), [{ queue: 'post', count: 200, busy: false }]);
    assert.ok(rig.home.app.storage.writes.database <= 11);
    assert.equal(rig.home.timerCount, 0);
  });

  it('is gone as soon as the queue is empty', async () => {
    const rig = await watering();
    await rig.run('queue_clear', 'garden');
    await rig.wait(1);

    assert.deepEqual([await afterRestart(rig), rig.home.notifications], [[], []]);
  });
});

describe('a restart of only the app', () => {
  it('does not give a young flood a fresh budget', async () => {
    const rig = await startLagging({ listen: ['processing'] });
    await rig.placeAll('flood', numbered(100));
    await rig.wait(8);
    rig.home.homey.emit('unload');
    await rig.restart();
    const from = rig.fired.length;
    await rig.placeAll('flood', numbered(100));
    await rig.wait(50);

    assert.ok(from > 30 && rig.fired.length > from + 30);
    assert.ok(rig.fired.length <= 90, `${rig.fired.length} in a minute`);
  });
});
