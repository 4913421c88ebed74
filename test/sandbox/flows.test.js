'use strict';

const assert = require('node:assert/strict');

const { RANG, log, onAction, ring, startFixture } = require('./fixture');

const wait = (seconds) => ({ card: 'homey:wait', args: { seconds } });
const fail = (text) => ({ card: 'homey:fail', args: { text } });

describe('sandbox Flows', () => {
  let home;

  beforeEach(async () => {
    home = await startFixture();
  });

  /** Runs one Flow, and gives what it printed and when. */
  async function play(flow) {
    const lines = [];
    home.events.on('output', (text) => lines.push(`${performance.now()} ${text}`));
    await home.addFlow({ trigger: RANG, ...flow });
    await ring(home);
    await home.tick(10_000);
    return lines;
  }

  it('starts the actions of a standard Flow together, also when one fails', async () => {
    assert.deepEqual(await play({ actions: [{ ...log('late'), delay: 1 }, wait(5), fail('broken'), log('now')] }), ['0 now', '1000 late']);
    assert.deepEqual(home.flows.errors, ['broken']);
  });

  it('runs the actions of an advanced Flow in sequence, up to an error', async () => {
    const actions = [wait(2), log('first'), fail('broken'), log('never')];
    assert.deepEqual(await play({ advanced: true, actions, onError: [log('caught [[error]]')] }), ['2000 first', '2000 caught broken']);
    assert.deepEqual(home.flows.errors, []);
  });

  it("prefers a card's own error branch", async () => {
    const actions = [{ ...fail('broken'), onError: [log('own')] }];
    assert.deepEqual(await play({ advanced: true, actions, onError: [log('general')] }), ['0 own']);
  });

  it('takes the else branch when a condition, inverted or not, does not hold', async () => {
    const isGuest = { card: 'homey:compare', args: { left: '[[who]]', operator: '=', right: 'guest' } };
    await home.addFlow({ trigger: RANG, conditions: [isGuest], actions: [log('plain yes')], else: [log('plain no')] });
    const lines = await play({ conditions: [{ ...isGuest, not: true }], actions: [log('inverted yes')], else: [log('inverted no')] });
    assert.deepEqual(lines, ['0 plain yes', '0 inverted no']);
  });

  it('takes neither branch when a condition fails', async () => {
    assert.deepEqual(await play({ conditions: [{ card: 'check', not: true }], actions: [log('yes')], else: [log('no')] }), []);
    assert.match(home.flows.errors[0], /no run listener/);
  });

  it('fills in tags once, from the trigger, variables and earlier actions', async () => {
    onAction(home, 'fetch', () => ({ result: '[[who]] $&' }));
    home.flows.variables.set('total', 4);
    const actions = [
      { card: 'fetch', as: 'got' },
      { card: 'homey:increase_variable', args: { name: 'total', by: '[[times]]' } },
      log('[[who]], [[total]], [[got.result]]'),
    ];
    assert.deepEqual(await play({ advanced: true, actions }), ['0 guest, 5, [[who]] $&']);
  });

  it('hands a lone tag to the app with its own type', async () => {
    const seen = [];
    onAction(home, 'work', (args) => seen.push(args));
    await play({ actions: [{ card: 'work', args: { text: '[[times]]' } }, { card: 'work', args: { text: 7 } }] });
    assert.deepEqual(seen, [{ text: 1 }, { text: '7' }]);
  });

  it('runs timed triggers, and stops them with their Flow', async () => {
    const once = await home.record('homey:start', { seconds: 1.5 });
    const twice = await home.record('homey:every', { seconds: 1, times: 2 });
    const endless = await home.addFlow({ trigger: { card: 'homey:every', args: { seconds: 1 } } });
    await home.tick(4000);
    endless.remove();
    assert.deepEqual([once, twice].map((runs) => runs.map(({ at }) => at)), [[1500], [1000, 2000]]);
    assert.equal(endless.runs, 4);
    assert.equal(home.clock.countTimers(), 0);
  });

  it('sets a virtual device after its latency, and triggers on real changes only', async () => {
    home.addVirtualDevice({ name: 'Lamp', latency: 0.5 });
    const lamp = { device: 'Lamp', capability: 'onoff' };
    const changes = await home.record('homey:capability_changed', lamp);
    const turnOn = { card: 'homey:set_capability', args: { ...lamp, value: 'true' } };
    await play({ advanced: true, actions: [turnOn, turnOn] });
    assert.deepEqual(changes, [{ at: 500, tags: { value: true, device: 'Lamp' } }]);
  });
});
