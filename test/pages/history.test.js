'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { placeAndCancel, watchHome } = require('./rig');

function fail(queues, name, text, options) {
  const { id } = queues.place(name, text, options).message;
  queues.markFailed(name, id);
  return id;
}

describe('the history', () => {
  it('gives each ended message its outcome and reason, newest first', async () => {
    const { home, queues, history } = await watchHome();
    queues.configure('speech', { time_limit: 10, auto_attempts: 2 });
    queues.markHandled('speech', queues.place('speech', 'spoken').message.id);
    queues.place('speech', 'forgotten');
    queues.place('speech', 'late', { expiry: 5 });
    await home.tick(30_000);

    const rows = (await history()).items.map((row) => [row.message, row.outcome, row.reason, row.attempts, row.ago]);
    assert.deepEqual(rows, [
      ['forgotten', 'failed', 'time_limit', 2, 9],
      ['late', 'dequeued', 'expired', 0, 25],
      ['spoken', 'handled', null, 1, 30],
    ]);
  });

  it('holds the last 200, in pages', async () => {
    const { queues, history } = await watchHome();
    for (let number = 1; number <= 450; number++) placeAndCancel(queues, 'speech', number);
    const [first, last] = [await history(), await history({ offset: 5000 })];
    assert.deepEqual([first.total, first.items[0].message, last.offset, last.items.at(-1).message], [200, '450', 180, '251']);
  });

  it('is filtered by queue and outcome as people type them', async () => {
    const { queues, history } = await watchHome();
    fail(queues, 'speech', 'wanted');
    fail(queues, 'garden', 'other queue');
    placeAndCancel(queues, 'speech', 'other outcome');
    assert.deepEqual((await history({ name: ' SPEECH ', outcome: 'Failed' })).items.map(({ message }) => message), ['wanted']);
    await assert.rejects(history({ outcome: 'lost' }), /Choose from: handled, failed, dequeued/);
    await assert.rejects(history({ offset: '-1' }), /0 or more for the offset/);
  });

  it('cuts a long text between characters', async () => {
    const { queues, history } = await watchHome();
    placeAndCancel(queues, 'speech', `a${'😀'.repeat(3000)}`);
    assert.equal((await history()).items[0].message, `a${'😀'.repeat(99)}…`);
  });

  it('shows a turn as a turn, and a command under its device with what the device answered', async () => {
    const { home, queues, history } = await watchHome();
    queues.markFailed('radio', await queues.takeTurn('radio', 5, 55));
    queues.placeCommand('radio', { text: 'onoff true', source: 'Hall lamp', run: () => Promise.reject(new Error('No route to node')) });
    await home.tick();

    const rows = (await history()).items.map(({ kind, source, error, canPlaceAgain }) => [kind, source, error, canPlaceAgain]);
    assert.deepEqual(rows, [['command', 'Hall lamp', 'No route to node', false], ['turn', '', null, false]]);
  });

  it('shows what a restart cut short', async () => {
    const { home, queues, history } = await watchHome();
    await home.record('message_failed', { queue: 'garden' });
    await home.tick(1000);
    queues.place('garden', 'Lawn', { seconds: 600 });
    await home.tick(15_000);
    await home.restart();
    const rows = (await history()).items.map((row) => [row.queue, row.message, row.outcome, row.reason]);
    assert.deepEqual(rows, [['garden', 'Lawn', 'failed', 'restart']]);
  });

  it('counts all of a large clear, and keeps the last of it', async () => {
    const { queues, history, queue } = await watchHome();
    queues.pause('big');
    for (let number = 1; number <= 1000; number++) queues.place('big', number);
    queues.clear('big');
    const [{ counts }, first, last] = [await queue('big'), await history(), await history({ offset: 180 })];
    assert.deepEqual([counts.dequeued, first.items[0].message, last.items.at(-1).message], [1000, '1000', '801']);
  });

  it('is let go when Homey warns of memory, and then starts afresh', async () => {
    const { home, queues, history, overview } = await watchHome();
    fail(queues, 'speech', 'before');
    await home.warnOfMemory({ count: 1, limit: 5 });
    assert.deepEqual([(await history()).total, (await overview()).known], [0, 0]);
    fail(queues, 'speech', 'after');
    assert.deepEqual((await history()).items.map((row) => [row.message, row.canPlaceAgain]), [['after', true]]);
  });
});

describe('a message that no Flow heard', () => {
  it('is not counted or filtered as handled, and can be moved to the queue that was meant', async () => {
    const { home, queues, history, queue, overview } = await watchHome(['speech']);
    for (const name of ['speech', 'speach']) queues.place(name, 'Hello', { seconds: 1 });
    await home.tick(1000);
    const queuesOf = async (outcome) => (await history({ outcome })).items.map((row) => row.queue);
    assert.deepEqual([await queuesOf('handled'), await queuesOf('unheard')], [['speech'], ['speach']]);
    const { counts } = await queue('speach');
    assert.deepEqual([counts.handled, counts.unheard, (await overview()).traffic.handled.at(-1)], [0, 1, 1]);

    const [{ id, unheard, closest }] = (await history({ name: 'speach' })).items;
    assert.deepEqual([unheard, closest], [true, { name: 'speech', alike: true }]);
    await home.api('POST', '/history/place', { id, to: 'speech' });
    assert.deepEqual(textsIn(queues, 'speech'), ['Hello']);
    await assert.rejects(home.api('POST', '/history/place', { id }), /already been placed again/);
  });

  it('stays unheard when a Flow listens later, or when it is finished by hand', async () => {
    const { home, queues, history } = await watchHome([]);
    await home.api('POST', '/queue/finish', { queue: 'speech', id: queues.place('speech', 'Hello').message.id });
    await home.record('message_processing', { queue: 'speech' });
    assert.deepEqual((await history()).items.map((row) => [row.unheard, row.canPlaceAgain, row.closest]), [[true, true, null]]);
  });
});

describe('the whole text of a message', () => {
  it('is given while it is processing, waiting or can be placed again', async () => {
    const { home, queues } = await watchHome();
    const texts = [...'abc'].map((letter) => letter.repeat(5000));
    const ids = texts.map((text) => queues.place('speech', text).message.id);
    queues.dequeue('speech', ids[2]);
    const read = async (id) => (await home.api('GET', `/overview/message?name=speech&id=${id}`)).message;
    assert.deepEqual(await Promise.all(ids.map(read)), texts);
    await assert.rejects(read('nothing'), /no longer in the queue/);
  });
});

describe('placing a message again', () => {
  const placeAgain = (home, id) => home.api('POST', '/history/place', { id });

  it('brings back its whole text and its options, once', async () => {
    const { home, queues, history } = await watchHome();
    const text = ` ${'long '.repeat(3000)}\n`;
    const typed = { key: 'Door', on_duplicate: 'append', urgent: true, seconds: 4, expiry: 90, source: 'Bell', subject: 'up' };
    const { options } = queues.place('Speech', text, typed).message;
    const { id } = queues.find('speech').processing;
    queues.markFailed('speech', id);

    const reply = await placeAgain(home, ` ${id} `);
    const again = queues.find('speech').processing;
    assert.deepEqual([again.id, again.text, again.options, again.attempts], [reply.id, text, options, 1]);
    assert.equal((await history()).items[0].placedAgain, true);
    await assert.rejects(placeAgain(home, id), /already been placed again/);
  });

  it('can be tried again after a refusal or a skip', async () => {
    const { home, queues } = await watchHome();
    const id = fail(queues, 'speech', 'first', { key: 'door', on_duplicate: 'skip_while_busy' });
    queues.place('speech', 'second', { key: 'door' });
    assert.equal((await placeAgain(home, id)).accepted, false);
    queues.clear('speech');
    queues.close('speech');
    await assert.rejects(placeAgain(home, id), /is closed/);
    queues.open('speech');
    await placeAgain(home, id);
    assert.deepEqual(textsIn(queues, 'speech'), ['first']);
  });

  it('is refused for a message that was handled or replaced, or is not known', async () => {
    const { home, queues, history } = await watchHome();
    queues.markHandled('speech', queues.place('speech', '').message.id);
    for (const text of 'ab') queues.place('speech', text, { key: 'door', delay: 5 });
    const ids = (await history()).items.map(({ id }) => id);
    assert.equal(ids.length, 2);
    for (const id of [...ids, 'nothing']) await assert.rejects(placeAgain(home, id), /cannot be placed again/);
    await assert.rejects(placeAgain(home, ''), /Fill in the message ID/);
  });

  it('keeps the whole texts of the latest, up to half a million characters, and never places a cut one', async () => {
    const { home, queues, history } = await watchHome([]);
    const ids = Array.from({ length: 500 }, () => fail(queues, 'speech', 'x'.repeat(10_000)));
    const rows = [];
    for (let offset = 0; offset < 200; offset += 20) rows.push(...(await history({ offset })).items);

    assert.deepEqual(rows.filter((row) => row.canPlaceAgain).map(({ id }) => id), ids.slice(-50).reverse());
    await assert.rejects(placeAgain(home, ids.at(-51)), /whole text/);
  });
});
