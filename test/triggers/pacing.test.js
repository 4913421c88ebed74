'use strict';

const assert = require('node:assert/strict');
const { addWorker, numbered } = require('../cards/support');
const { MINUTE, assertAtMost, longestSilence, mostWithin, only, startLagging, story } = require('./support');

describe('triggers that Homey sees late', () => {
  it('are at most 10 in a second, when only the first burst is late', async () => {
    for (const lateMs of [2, 200]) {
      let isFirstBurst = true;
      const q = await startLagging({ triggerDelay: { ms: () => (isFirstBurst ? lateMs : 0) } });
      await q.run('queue_pause', '*');
      await q.placeAll('jobs', numbered(12));
      for (const queue of numbered(lateMs === 2 ? 0 : 12, 'room ')) await q.place(queue, 'x');
      await q.run('queue_resume', '*');
      await q.wait(0.5);
      isFirstBurst = false;
      await q.wait(10);
      assert.equal(only(q.heard, 'jobs', 'processing').length, 12);
      q.assertSafe();
    }
  });

  it('are fired within the placing call when there is room, also after a long rest', async () => {
    const q = await startLagging({ listen: ['processing'] });
    for (const message of ['a', 'b']) {
      q.home.app.queues.place('jobs', message, { seconds: 1 });
      assert.equal(q.fired.at(-1).message, message);
      await q.wait(600);
    }
  });

  it('stay within the budget when saving is slow', async () => {
    const q = await startLagging({ listen: ['processing'] });
    let isSlow = true;
    q.home.app.queues.record(() => {
      if (isSlow) q.home.clock.tick(900);
      isSlow = false;
    });
    q.home.app.queues.batch(() => numbered(20).forEach((text) => q.home.app.queues.place('jobs', text, { seconds: 0 })));
    await q.wait(10);
    assert.deepEqual([q.fired.length, mostWithin(q.fired, 1000)], [20, 6]);
  });
});

describe('the order of triggers', () => {
  it('keeps one valve open at a time, for its own time, while another queue ends 80 messages', async () => {
    const q = await startLagging();
    await q.placeAll('log', numbered(80));
    await q.placeAll('garden', numbered(8), 10);
    await q.wait(120);
    const garden = only(q.heard, 'garden');
    assert.deepEqual(story(garden), ['busy', ...numbered(8).flatMap((zone) => [`processing ${zone}`, `handled ${zone}`]), 'idle']);
    for (let index = 1; index < 17; index += 2) assertAtMost(Math.abs(garden[index + 1].at - garden[index].at - 10_000), 450, 'the error');
    q.assertSafe();
  });

  it('puts busy first when eight other queues become busy in the same second', async () => {
    const q = await startLagging({ listen: ['busy'] });
    await q.home.record('message_processing', { queue: 'garden' });
    await q.home.record('message_handled', { queue: 'garden' });
    for (const queue of numbered(8, 'room ')) await q.place(queue, 'x', 5);
    await q.place('garden', 'lawn', 5);
    await q.wait(10);
    const garden = only(q.fired, 'garden');
    assert.deepEqual(story(garden), ['busy', 'processing lawn', 'handled lawn']);
    assert.equal(garden[2].at - garden[1].at, 5000);
  });

  it('holds with several messages at once', async () => {
    const q = await startLagging();
    await q.configure('zones', 'at_once', 12);
    await q.placeAll('zones', numbered(40), 3);
    await q.wait(60);
    let open = 0;
    const counts = q.fired.map(({ name }) => {
      open += { processing: 1, handled: -1 }[name] ?? 0;
      return open;
    });
    assert.deepEqual([Math.max(...counts), open, q.fired[0].name, q.fired.at(-1).name, q.fired.length], [12, 0, 'busy', 'idle', 82]);
    for (const name of ['processing', 'handled']) assert.deepEqual(only(q.fired, 'zones', name).map(({ message }) => message), numbered(40));
    q.assertSafe();
  });

  it('lets only dequeued trail', async () => {
    const q = await startLagging();
    await q.run('queue_pause', 'jobs');
    await q.placeAll('jobs', numbered(100));
    await q.run('queue_clear', 'jobs');
    await q.run('queue_resume', 'jobs');
    await q.place('jobs', 'new');
    await q.wait(120);
    assert.equal(only(q.fired, 'jobs', 'processing')[0].at, 0);
    assert.deepEqual(only(q.heard, 'jobs', 'dequeued').map(({ message }) => message), numbered(100));
  });

  for (const [kind, card, args] of [['messages', 'message_place_timed', { message: 'x' }], ['turns', 'turn_wait', {}]]) {
    it(`lets busy and idle follow 300 short ${kind} in 30 s`, async () => {
      const q = await startLagging({ listen: ['busy', 'idle'] });
      const placed = [];
      for (let count = 0; count < 300; count++) {
        placed.push(q.run(card, 'pump', { ...args, seconds: 0.05 }));
        await q.wait(0.1);
      }
      await q.wait(200);
      await Promise.all(placed);
      assert.match(story(q.heard).join(' '), /^busy idle( busy idle)+$/);
      assertAtMost(q.heard.at(-1).at, 33_000, 'the last idle');
      q.assertSafe();
    });
  }
});

describe('a light queue beside a flood', () => {
  it('speaks the sixth of ten sentences of 3 s at about 15 s', async () => {
    const q = await startLagging();
    await q.placeAll('flood', numbered(300));
    await q.placeAll('speech', numbered(10), 3);
    await q.wait(40);
    const starts = only(q.heard, 'speech', 'processing');
    assertAtMost(starts[5].at, 16_000, 'the sixth');
    assertAtMost(starts[9].at, 29_000, 'the tenth');
  });

  for (const after of [0, 10, 65, 200]) {
    it(`sends six keys of 0.4 s in 2 s, after ${after} s of two meter readings a second`, async () => {
      const q = await startLagging({ listen: ['processing'] });
      for (let half = 0; half < after * 2 + 10; half++) {
        await q.place('meter', `${half}`);
        if (half === after * 2) await q.placeAll('tv', numbered(6), 0.4);
        await q.wait(0.5);
      }
      assert.deepEqual(only(q.fired, 'tv').map(({ at }) => at - after * 1000), [0, 400, 800, 1200, 1600, 2000]);
    });
  }

  for (const [names, each, after] of [[100, 5, 15], [100, 5, 2], [900, 1, 2], [20, 25, 30], [8, 20, 2.444]]) {
    it(`rings a doorbell ${after} s after ${each} messages each in ${names} queues`, async () => {
      const q = await startLagging();
      for (const queue of numbered(names, 'room ')) await q.placeAll(queue, numbered(each));
      await q.wait(after);
      await q.place('doorbell', 'ring');
      await q.wait(5);
      assert.deepEqual(story(only(q.heard, 'doorbell')), ['busy', 'processing ring', 'handled ring', 'idle']);
      assertAtMost(only(q.heard, 'doorbell').at(-1).at - after * 1000, 2000, 'the delay');
      q.assertSafe();
    });
  }

  it('does not starve a flood, however many new queues keep coming', async () => {
    const q = await startLagging({ listen: ['processing'] });
    await q.placeAll('flood', numbered(100));
    for (const queue of numbered(180, 'tag ')) {
      await q.place(queue, 'x');
      await q.wait(0.5);
    }
    const late = q.fired.filter(({ at, waited }) => at > 30_000 && waited > 2);
    assertAtMost(longestSilence([{ at: 30_000 }, ...late, { at: 90_000 }]), 3000, 'the silence');
  });
});

describe('a flood', () => {
  for (const marked of [false, true]) {
    it(`of 200 ${marked ? 'marked' : 'instant'} messages is slowed evenly`, async () => {
      const q = await startLagging();
      if (marked) await addWorker(q.home, 'jobs');
      for (const message of numbered(200)) await (marked ? q.run('message_place', 'jobs', { message }) : q.place('jobs', message));
      await q.wait(200);
      const starts = only(q.heard, 'jobs', 'processing');
      assert.deepEqual(starts.map(({ message }) => message), numbered(200));
      assertAtMost(starts[29].at, 6000, 'the first 30');
      assertAtMost(starts[199].at, (200 / 70) * MINUTE, 'all 200');
      assertAtMost(longestSilence(starts), 2000, 'the silence');
      assertAtMost(mostWithin(starts.slice(40), 5000), 7, 'a later burst');
      q.assertSafe();
      assert.equal(q.home.timerCount, 0);
    });
  }

  it('says about when each queue will start', async () => {
    const q = await startLagging({ listen: ['processing'] });
    for (const queue of numbered(150)) await q.place(queue, 'x');
    await q.wait(70);
    const { cause, seconds } = q.home.app.triggers.waitOf('140');
    await q.wait(100);
    assert.equal(cause, 'budget');
    assertAtMost(Math.abs(only(q.fired, '140')[0].at / 1000 - 70 - seconds), 1, 'the error');
    assert.equal(q.home.app.triggers.waitOf('140'), null);
  });

  it('is told of once as heavy load, which a light day is not', async () => {
    const q = await startLagging();
    let told = 0;
    q.home.app.triggers.onHeavyLoad(() => told++);
    await q.placeAll('jobs', numbered(30));
    await q.wait(100);
    assert.equal(told, 0);
    await q.placeAll('jobs', numbered(200));
    await q.wait(200);
    assert.equal(told, 1);
  });
});
