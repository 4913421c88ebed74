'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { watchHome } = require('./rig');

const never = () => new Promise(() => {});

const SITUATIONS = [
  ['is idle', () => {}, []],
  ['waits for a mark', (queues) => queues.place('q', ''), ['mark']],
  ['has waited too long for a mark', (queues, home) => queues.place('q', '') && home.tick(600_000), ['stuck'], 'stuck'],
  ['runs a timed message', (queues) => queues.place('q', '', { seconds: 5 }), ['timed']],
  ['is kept by a turn', (queues) => queues.takeTurn('q', 5, 55), ['turn']],
  ['sends a command', (queues) => queues.placeCommand('q', { text: '', run: never }), ['command']],
  ['waits to retry', (queues) => queues.retry('q', queues.place('q', '').message.id, 3, 5000), ['retrying']],
  ['holds only a delayed message', (queues) => queues.place('q', '', { delay: 5 }), ['delayed']],
  ['is closed', (queues) => queues.close('q'), ['closed']],
  ['is paused while a message finishes', (queues) => queues.place('q', '') && queues.pause('*'), ['mark', 'paused']],
  ['is in its gap', (queues) => {
    queues.configure('q', { gap: 5, auto_handle: 0 });
    for (const text of 'ab') queues.place('q', text);
  }, ['gap']],
  ['is held by the trigger budget', (queues) => {
    for (let number = 0; number < 30; number++) queues.place('q', number, { seconds: 0 });
  }, ['budget']],
  ['is full', (queues) => {
    queues.configure('q', { limit: 1 });
    for (const text of 'ab') queues.place('q', text);
  }, ['mark', 'full'], 'full'],
  ['is paused for a while', (queues) => queues.pauseFor('q', 60), ['timed_pause']],
  ['has its quiet hours', (queues) => queues.configure('q', { quiet_hours: '11:00-13:00' }), ['quiet_hours']],
  ['is held in three ways at once', (queues) => {
    queues.configure('q', { quiet_hours: '11:00-13:00' });
    queues.pauseFor('q', 60);
    queues.pause('q');
    queues.place('q', '');
  }, ['paused', 'timed_pause', 'quiet_hours']],
  ['has used its quota', (queues) => {
    queues.configure('q', { quota: 1, auto_handle: 0 });
    for (const text of 'ab') queues.place('q', text);
  }, ['quota']],
  ['has all its places taken', (queues, home) => {
    queues.configure('q', { at_once: 2 });
    for (const seconds of [5, undefined, 5]) queues.place('q', '', { seconds });
    return home.tick(1000);
  }, ['timed', 'mark', 'places']],
  ['holds an old message that its new Flow never got', async (queues, home) => {
    queues.place('q', '');
    await home.tick(2 * 3_600_000);
    await home.record('message_processing', { queue: 'q' });
  }, ['undelivered'], 'undelivered', []],
  ['waits for a trigger that Homey refused', async (queues, home) => {
    await home.record('message_handled', { queue: 'q' });
    await home.tick(1000);
    home.flows.failTriggers = (card) => card === 'message_handled';
    for (const text of 'ab') queues.place('q', text, { seconds: 1 });
    await home.tick(2000);
  }, ['rejected']],
  ['waits after a restart', (queues, home) => {
    queues.configure('q', { persist: true });
    queues.place('q', '');
    return home.restart();
  }, ['restarting']],
];

describe('why a queue is not moving', () => {
  for (const [situation, arrange, causes, problem = null, listenedTo = ['*']] of SITUATIONS) {
    it(`knows a queue that ${situation}`, async () => {
      const { home, queues, queue } = await watchHome(listenedTo);
      await arrange(queues, home);
      const view = await queue('q');
      assert.deepEqual([view.causes, view.problem], [causes, problem]);
    });
  }

  for (const [typed, name, alike] of [
    ['doorbel', 'Doorbell', true], ['sepech', 'speech', true], ['door bell', 'Doorbell', true],
    ['the lamps', 'the garden', false], ['zones', 'zone *', false],
  ]) {
    it(`finds "${name}" closest to "${typed}", to which no Flow listens`, async () => {
      const { queues, queue } = await watchHome(['speech', 'Doorbell', 'the garden', 'zone *']);
      queues.place(typed, '');
      const { problem, closest } = await queue(typed);
      assert.deepEqual([problem, closest], ['unheard', { name, alike }]);
    });
  }

  it('still knows that no Flow listened after the queue has gone, until one does', async () => {
    const { home, queues, queue } = await watchHome([]);
    queues.place('speech', '', { seconds: 0 });
    const { causes, problem, closest } = await queue('speech');
    assert.deepEqual([causes, problem, closest], [['unheard'], null, null]);
    await home.record('message_processing', { queue: 'speech' });
    assert.deepEqual((await queue('speech')).causes, []);
  });

  it('misses no Flow for a queue that a script reads', async () => {
    const { home, queues, queue } = await watchHome([]);
    queues.place('jobs', '');
    assert.equal((await queue('jobs')).problem, 'unheard');
    await home.api('GET', '/queue?name=jobs');
    assert.deepEqual((await queue('jobs')).causes, ['mark']);
  });

  it('misses no Flow for turns, commands, gates and queues that only have settings', async () => {
    const { home, queues, overview } = await watchHome([]);
    await queues.takeTurn('turns', 5, 55);
    queues.placeCommand('commands', { text: '', run: never });
    queues.configure('settings', { gap: 1 });
    await home.api('POST', '/control', { topic: 'gate', payload: 'held' });
    assert.deepEqual((await overview()).queues.items.map(({ causes }) => causes), [['command'], ['paused'], [], ['turn']]);
  });
});

describe('moving messages to the queue that was meant', () => {
  const move = (home, queue, to) => home.api('POST', '/queue/move', { queue, to });

  it('keeps their order, their options and what is left of a delay', async () => {
    const { home, queues, queue } = await watchHome(['doorbell']);
    queues.place('doorbel', 'first');
    queues.place('doorbel', 'later', { delay: 60 });
    queues.place('doorbel', 'second', { key: 'door' });
    await home.tick(20_000);

    assert.deepEqual(await move(home, 'doorbel', 'doorbell'), { moved: 3 });
    const { processing, messages } = await queue('doorbell');
    assert.equal(processing.message, 'first');
    assert.deepEqual(messages.items.map(({ message, key, dueIn }) => [message, key, dueIn]), [['second', 'door', 0], ['later', '', 40]]);
    assert.equal(queues.find('doorbel'), undefined);
  });

  it('takes all that are processing, and leaves them in the history as moved', async () => {
    const { home, queues, history } = await watchHome(['doorbell']);
    queues.configure('doorbel', { at_once: 2 });
    for (const text of 'abc') queues.place('doorbel', text);
    await move(home, 'doorbel', 'doorbell');
    await home.tick(1000);
    assert.deepEqual(textsIn(queues, 'doorbell'), ['a', 'b', 'c']);
    assert.deepEqual((await history()).items.map((row) => [row.movedTo, row.canPlaceAgain]), Array(3).fill(['doorbell', false]));
  });

  it('loses and doubles nothing when the other queue fills up half-way', async () => {
    const { home, queues } = await watchHome(['doorbell']);
    queues.configure('doorbell', { limit: 1 });
    for (const text of 'abcd') queues.place('doorbel', text);
    await assert.rejects(move(home, 'doorbel', 'doorbell'), /"doorbell" is full/);
    assert.deepEqual([textsIn(queues, 'doorbell'), textsIn(queues, 'doorbel')], [['a', 'b'], ['c', 'd']]);
  });

  it('does nothing for the same queue, and refuses a pattern', async () => {
    const { home, queues } = await watchHome();
    queues.place('speech', 'a');
    assert.deepEqual(await move(home, 'speech', ' Speech'), { moved: 0 });
    await assert.rejects(move(home, 'speech', 's*'), /is a pattern/);
    assert.deepEqual(textsIn(queues, 'speech'), ['a']);
  });
});
