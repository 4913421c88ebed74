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

  it('says that no Flow listens to a message that was handled by itself', async () => {
    const { home, queues, history } = await watchHome(['speech']);
    for (const name of ['speech', 'speach']) queues.place(name, 'Hello', { seconds: 1 });
    await home.tick(1000);
    assert.deepEqual((await history()).items.map(({ queue, unheard }) => [queue, unheard]), [['speach', true], ['speech', false]]);
  });
});

describe('placing a failed message again', () => {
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

  it('is refused for a message that did not fail, or is not known', async () => {
    const { home, queues, history } = await watchHome();
    placeAndCancel(queues, 'speech');
    await assert.rejects(placeAgain(home, (await history()).items[0].id), /only failed messages/);
    await assert.rejects(placeAgain(home, 'nothing'), /only failed messages/);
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
