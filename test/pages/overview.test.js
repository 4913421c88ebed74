'use strict';

const assert = require('node:assert/strict');

const { placeAndCancel, watchHome } = require('./rig');

const namesOf = (rows) => rows.map(({ name }) => name);

describe('the overview', () => {
  it('lists queues with a problem first, then by name with numbers in order, and searches as names match', async () => {
    const { queues, overview } = await watchHome(['zone *', 'Attic']);
    for (const name of ['zone 10', 'zone 2', 'Attic', 'zzz']) queues.place(name, '');
    assert.deepEqual(namesOf((await overview()).queues.items), ['zzz', 'Attic', 'zone 2', 'zone 10']);
    assert.deepEqual(namesOf((await overview({ search: ' ZONE  1' })).queues.items), ['zone 10']);
  });

  it('keeps the row of an emptied queue for a minute, and then calls it active lately', async () => {
    const { home, queues, overview } = await watchHome();
    const lists = async () => {
      const { queues: { items }, lately } = await overview();
      return [namesOf(items), namesOf(lately)];
    };
    placeAndCancel(queues, 'speech');
    assert.deepEqual(await lists(), [['speech'], []]);
    await home.tick(60_000);
    assert.deepEqual(await lists(), [[], ['speech']]);
    queues.pause('speech');
    assert.deepEqual(await lists(), [['speech'], []]);
  });

  it('offers a queue that a Flow listens to before its first message', async () => {
    const { queues, overview } = await watchHome(['speech', 'Speech', 'garden', 'zone *', 'x'.repeat(101)]);
    queues.place('garden', '');
    assert.deepEqual(namesOf((await overview()).expected), ['speech']);
  });

  it('opens when a Flow listens to a name of only invisible characters', async () => {
    const { overview } = await watchHome(['\u200b', 'speech']);
    assert.deepEqual(namesOf((await overview()).expected), ['speech']);
  });

  it('stays small with 1,000 queues of long messages, and with 10,000 messages in one', async () => {
    const { queues, overview, queue } = await watchHome([]);
    queues.configure('big', { limit: 10_000 });
    for (let number = 0; number <= 10_000; number++) queues.place('big', number);
    for (let number = 1; number < 1000; number++) queues.place(`queue ${number}`, 'x'.repeat(3000));

    const [all, big] = [await overview({ offset: 980 }), await queue('big', { offset: 9980 })];
    assert.deepEqual([all.queues.total, all.queues.items.at(-1).name, big.messages.items.at(-1).message], [1000, 'queue 999', '10000']);
    assert.ok(JSON.stringify(all).length < 32_000 && JSON.stringify(big).length < 10_000);
  });

  it('has the traffic of each minute of the last hour', async () => {
    const { home, queues, overview } = await watchHome();
    async function expectTraffic(...byMinute) {
      const [placed, handled, failed] = byMinute.map((minutes) => Object.assign(Array(60).fill(0), minutes));
      assert.deepEqual((await overview()).traffic, { placed, handled, failed });
    }
    queues.markFailed('speech', queues.place('speech', '').message.id);
    await home.tick(59 * 60_000);
    queues.markHandled('speech', queues.place('speech', '').message.id);
    await expectTraffic({ 0: 1, 59: 1 }, { 59: 1 }, { 0: 1 });

    await home.tick(60_000);
    queues.place('speech', '');
    await expectTraffic({ 58: 1, 59: 1 }, { 58: 1 }, {});
    await home.tick(3_600_000);
    await expectTraffic({}, {}, {});
  });
});

describe('the counters', () => {
  it('count every outcome, refusal and skip, also across the spells in which the queue is gone', async () => {
    const { home, queues, queue } = await watchHome();
    queues.markHandled('speech', queues.place('speech', '').message.id);
    queues.markFailed('speech', queues.place('SPEECH', '').message.id);
    placeAndCancel(queues, 'speech');
    for (let times = 0; times < 3; times++) queues.place('speech', '', { key: 'door', on_duplicate: 'skip_while_busy' });
    queues.close('speech');
    assert.throws(() => queues.place('speech', ''));
    await home.tick(7000);

    const { counts, refusal } = await queue('speech');
    assert.deepEqual(counts, { placed: 4, handled: 1, failed: 1, dequeued: 1, refused: 1, skipped: 2, unheard: 0 });
    assert.deepEqual(refusal, { text: 'Queue "speech" is closed and accepts nothing. Open it first.', ago: 7 });
  });

  it('forget all but the latest 200 queues that are gone, and never one that exists', async () => {
    const { queues, overview, queue } = await watchHome();
    queues.place('steady', '');
    for (let number = 1; number <= 3000; number++) placeAndCancel(queues, `once ${number}`);
    const placed = async (name) => (await queue(name)).counts.placed;
    assert.deepEqual([await placed('steady'), await placed('once 2800'), await placed('once 2801')], [1, 0, 1]);
    assert.equal((await overview()).known, 201);
  });

  it('forget sooner when the names take much room', async () => {
    const { queues, overview } = await watchHome();
    // This one character folds to eighteen.
    for (let number = 100; number < 400; number++) placeAndCancel(queues, `${number}${'\ufdfa'.repeat(97)}`);
    assert.equal((await overview()).known, 21);
  });
});

describe('pushes', () => {
  it('come at most twice a second in a flood, hold no data, and follow the last change', async () => {
    const { home, queues } = await watchHome();
    const times = [];
    home.events.on('realtime', () => times.push(performance.now()));
    for (let change = 0; change < 120; change++) {
      placeAndCancel(queues, `queue ${change}`);
      await home.tick(10);
    }
    await home.tick(5000);

    assert.deepEqual(times, [0, 500, 1000, 1500]);
    assert.deepEqual(home.realtime[0], { event: 'queues_changed', data: null });
    assert.equal(home.timerCount, 0);
  });

  it('stop a minute after the last look, and start again with the next', async () => {
    const { home, queues, overview } = await watchHome();
    await home.tick(60_001);
    placeAndCancel(queues, 'speech');
    await home.tick();
    assert.deepEqual([home.realtime.length, home.timerCount], [0, 0]);
    await overview();
    queues.pause('speech');
    await home.tick();
    assert.equal(home.realtime.length, 1);
  });
});
