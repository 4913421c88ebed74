'use strict';

const assert = require('node:assert/strict');
const { startQueue, numbered } = require('../cards/support');

describe('the m-queue command set', () => {
  let q;
  beforeEach(async () => {
    q = await startQueue();
  });

  async function send(body) {
    const reply = await q.home.api('POST', '/control', body);
    await q.wait(0);
    return reply;
  }
  async function fill(topic, ...payloads) {
    for (const payload of payloads) assert.deepEqual((await send({ topic, payload })).ignored, []);
  }
  const command = (topic, payload, value) => send({ topic, payload, control: true, value });
  const released = async (...args) => (await command(...args)).released.map(({ message }) => message);
  const status = async (topic) => (await command(topic, 'status')).status[0];
  const held = async (topic) => (await status(topic)).msgQ.map(({ payload }) => payload);

  it('holds messages until a command asks, and hands them to Flows too', async () => {
    await fill('g', 'a', 'b', 'c', 'd');
    assert.deepEqual(q.seen.processing, []);
    assert.deepEqual(await command('g', 'Trigger'), { released: [{ queue: 'g', message: 'a' }], status: [], ignored: [] });
    assert.deepEqual(await released('g', 'peek'), ['b']);
    assert.deepEqual(await released('g', 'drop'), []);
    assert.deepEqual(await released('g', 'flush'), ['c', 'd']);
    assert.deepEqual([q.texts('processing'), await q.listed()], [['a', 'c', 'd'], []]);
  });

  it('reports as m-queue does', async () => {
    await fill('g', 'a');
    assert.deepEqual(await status('G'), {
      qName: 'g', msgQ: [{ topic: 'g', payload: 'a' }], maxSize: 100, paused: false, keepNewest: false, protect: false,
    });
  });

  it('stores a payload that is not text as JSON', async () => {
    await fill('g', { on: [1] }, 2, false, null);
    assert.match((await send({ topic: 'g', message: 'misnamed' })).ignored[0], /no "payload"/);
    assert.deepEqual(await held('g'), ['{"on":[1]}', '2', 'false', 'null', '']);
  });

  it('writes nothing to the settings for gates', async () => {
    const { writes } = q.home.settings;
    for (const topic of ['g', undefined]) {
      await fill(topic, 'a');
      for (const word of ['maximum', 'newest', 'protect', 'pause', 'resume', 'flush']) await command(topic, word, 1);
    }
    assert.equal(q.home.settings.writes, writes);
  });

  it('freezes a paused gate, and names what it ignores', async () => {
    await fill('g', 'a');
    await command('g', 'pause');
    assert.match((await send({ topic: 'g', payload: 'b' })).ignored[0], /"g" is closed/);
    for (const word of ['trigger', 'drop', 'flush', 'reset', 'delete']) assert.match((await command('g', word)).ignored[0], /closed/);
    assert.deepEqual([await released('g', 'peek'), (await status('g')).paused], [['a'], true]);
    assert.deepEqual([await released('g', 'resume'), await held('g')], [[], ['a']]);
  });

  it('names what a full gate loses', async () => {
    await fill('g', 'a', 'b', 'c');
    await command('g', 'maximum', '2');
    assert.match((await send({ topic: 'g', payload: 'd' })).ignored[0], /full/);
    await command('g', 'newest', 'yes');
    assert.match((await send({ topic: 'g', payload: 'e' })).ignored[0], /dropped: "a"/);
    assert.deepEqual(await held('g'), ['b', 'c', 'e']);
  });

  it('checks values, and restores the default without one', async () => {
    await fill('g', 'a');
    for (const value of [2.5, 'abc', 10_001]) await assert.rejects(command('g', 'maximum', value), /the value/);
    await command('g', 'newest', 'false');
    await command('g', 'maximum', 0);
    assert.deepEqual([(await status('g')).maxSize, (await status('g')).keepNewest], [10_000, false]);
    await command('g', 'maximum');
    assert.equal((await status('g')).maxSize, 100);
  });

  it('forgets an empty gate unless it is protected', async () => {
    await command('kept', 'protect', true);
    for (const topic of ['kept', 'lost']) {
      await fill(topic, 'a');
      await command(topic, 'maximum', 5);
      await command(topic, 'reset');
    }
    assert.deepEqual([await q.listed(), (await status('kept')).maxSize], [['kept'], 5]);
    await command('kept', 'delete');
    assert.deepEqual(await q.listed(), []);
  });

  it('keeps the pause of an empty gate that loses its protection', async () => {
    for (const [word, value] of [['protect', true], ['pause'], ['protect', false]]) await command('g', word, value);
    assert.equal((await status('g')).paused, true);
    await command('g', 'resume');
    assert.deepEqual(await q.listed(), []);
  });

  it('ignores unknown queues and words, and says so', async () => {
    assert.match((await command('nowhere', 'trigger')).ignored[0], /no queue "nowhere"/);
    assert.match((await command('default', 'explode')).ignored[0], /"explode" is not a command/);
    assert.match((await send({ control: 1 })).ignored[0], /no command/);
    assert.deepEqual(await q.listed(), []);
  });

  it('always sees the default gate, and lists it only while it holds something', async () => {
    await command('', 'maximum', 3);
    assert.match((await command('Default', 'protect', false)).ignored[0], /always protected/);
    await fill(undefined, 'a', 'b');
    assert.deepEqual(await q.listed(), ['default']);
    await command(null, 'delete');
    await command(null, 'pause');
    assert.deepEqual(await status(), { qName: 'default', msgQ: [], maxSize: 3, paused: true, keepNewest: false, protect: true });
    assert.deepEqual(await q.listed(), []);
  });

  it("leaves a Flow's own queue named default alone", async () => {
    await q.configure({ gap: 2 }, 'Default');
    assert.deepEqual((await command('all', 'status')).status, []);
    await q.run('message_place', { queue: 'Default', message: 'a' });
    assert.deepEqual(q.texts('processing'), ['a']);
  });

  it('makes a gate of an empty queue with settings when it is protected', async () => {
    await q.configure({ gap: 2 }, 'g');
    await command('g', 'protect', true);
    await fill('g', 'a');
    assert.deepEqual([await held('g'), q.seen.processing], [['a'], []]);
  });

  it('is still a gate after a restart when a card gave it a setting', async () => {
    await command('g', 'protect', true);
    await q.configure({ gap: 2 }, 'g');
    await q.home.restart();
    await fill('g', 'a', 'b');
    assert.deepEqual([await held('g'), (await status('g')).protect, q.seen.processing], [['a', 'b'], true, []]);
  });

  it('deletes all gates at the limit on queues', async () => {
    for (const topic of numbered(1000)) await q.home.api('POST', '/control', { topic, payload: 'a' });
    await assert.rejects(send({ topic: 'more', payload: 'a' }), /limit of 1000 queues/);
    await command('all', 'delete');
    assert.deepEqual(await q.listed(), []);
  });

  it('addresses every existing gate with all, and no other queue', async () => {
    await q.run('queue_pause');
    await q.place('not a gate');
    await fill('g', 'g1');
    await fill('h', 'h1');
    await command('h', 'pause');
    assert.equal((await send({ topic: 'ALL', payload: 'x' })).ignored.length, 1);
    assert.deepEqual((await command('all', 'status')).status.map(({ qName }) => qName), ['default', 'g', 'h']);
    assert.deepEqual(await released('all', 'trigger'), ['x', 'g1']);
    await command('all', 'pause');
    await fill('later', 'accepted');
    assert.deepEqual(await q.waitingTexts(), ['not a gate']);
  });

  it('keeps released messages from reset and overflow while they wait for the budget', async () => {
    await fill('g', ...numbered(100));
    assert.equal((await released('g', 'flush')).length, 100);
    await command('g', 'newest', true);
    for (const payload of numbered(30, 'later')) await send({ topic: 'g', payload });
    await command('g', 'reset');
    await q.wait(120);
    assert.deepEqual(q.texts('processing'), numbered(100));
  });

  it('takes renamed properties, commands and queue names, also after a restart', async () => {
    await q.home.api('PUT', '/settings/words', { topic: 'queueName', control: 'isCommand', trigger: 'Next', default: 'main', all: '*' });
    await q.home.restart();
    await send({ queueName: 'g', payload: 'a' });
    await send({ payload: 'b', isCommand: 'false' });
    const reply = await send({ queueName: '*', payload: 'next', isCommand: true });
    assert.deepEqual(reply.released, [{ queue: 'main', message: 'b' }, { queue: 'g', message: 'a' }]);
    await assert.rejects(q.home.api('PUT', '/settings/words', { flush: 'NEXT' }), /used twice/);
    assert.equal((await q.home.api('PUT', '/settings/words', { trigger: '' })).words.trigger, 'trigger');
  });

  it('brings gates back after a restart only when they are persistent', async () => {
    await fill('g', 'lost');
    await q.home.restart();
    assert.deepEqual(await q.listed(), []);

    await q.home.api('PUT', '/settings/gates', { persist: 'yes' });
    await fill('g', 'a');
    for (const topic of ['g', 'default']) await command(topic, 'maximum', 7);
    await q.home.restart();
    await q.wait(60);
    assert.deepEqual([await held('g'), (await status('g')).maxSize, (await status()).maxSize, q.seen.processing], [['a'], 7, 7, []]);
  });
});
