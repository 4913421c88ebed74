'use strict';

const assert = require('node:assert/strict');
const sinon = require('sinon');

const { RANG, never, onAction, ring, startFixture } = require('./fixture');

describe('sandbox cards', () => {
  it('rejects a card that is not in the manifest, or is asked for as the wrong kind', async () => {
    const { flow } = (await startFixture()).homey;
    assert.throws(() => flow.getActionCard('rang'), /Invalid Flow Card ID: rang \(action\)/);
    assert.throws(() => flow.getTriggerCard('tapped'), /Invalid Flow Card ID/);
    assert.throws(() => flow.getDeviceTriggerCard('rang'), /Invalid Flow Card ID/);
  });

  it('rejects a trigger with a missing or mistyped tag, and starts no Flow', async () => {
    const home = await startFixture();
    const runs = await home.record('rang', { door: 'front' });
    for (const [times, got] of [[undefined, 'undefined'], [null, 'object'], ['1', 'string'], [NaN, 'object']]) {
      await assert.rejects(ring(home, 'front', { who: 'guest', times }), new RegExp(`token times. Expected number but got ${got}`));
    }
    await home.tick();
    assert.deepEqual(runs, []);
  });

  it('rejects an action that does not return its tags', async () => {
    const home = await startFixture();
    onAction(home, 'fetch', () => ({ result: 5 }));
    await assert.rejects(home.runAction('fetch'), /token result. Expected string but got number/);
  });

  it('refuses arguments that Homey could not send, unless a test insists', async () => {
    const home = await startFixture();
    const listener = sinon.spy();
    onAction(home, 'work', listener);
    await assert.rejects(home.runAction('work', {}), /"text" is missing/);
    await assert.rejects(home.runAction('work', { text: 'a', txet: 'b' }), /no argument "txet"/);
    await assert.rejects(home.runAction('work', { text: 'a', count: '2' }), /"count" must be a number/);
    await assert.rejects(home.runAction('work', { text: 'a', mode: 'quick' }), /one of fast, slow/);
    await assert.rejects(home.runAction('work', { text: 'a', pick: 5 }), /autocomplete result/);
    await home.runAction('work', { count: '2' }, { unchecked: true });
    assert.deepEqual(listener.args, [[{ count: '2' }, {}]]);
  });

  it("hands over the app's own device, if it passes the filter", async () => {
    const home = await startFixture();
    const listener = sinon.spy();
    onAction(home, 'work', listener);
    const device = await home.addDevice('lamp');
    await home.runAction('work', { text: 'a', device });
    assert.equal(listener.args[0][0].device, device.instance);

    const plain = await home.addDevice('lamp', { name: 'Plain', capabilities: ['onoff'] });
    await assert.rejects(home.runAction('work', { text: 'a', device: plain }), /"Plain" does not have this card/);
  });

  it('fails a card without a listener, and ends one after 60 s', async () => {
    const home = await startFixture();
    await assert.rejects(home.runCondition('check'), /no run listener/);
    onAction(home, 'work', never);
    await assert.rejects(home.until(home.runAction('work', { text: 'a' })), /Timeout after 60000ms/);
    assert.equal(performance.now(), 60_000);
  });

  it('lists the saved arguments with their tags unresolved, and says when they change', async () => {
    const home = await startFixture();
    const card = home.homey.flow.getTriggerCard('rang');
    const updated = sinon.spy();
    card.on('update', updated);
    const flow = await home.addFlow({ trigger: { card: 'rang', args: { door: '[[room]]' } } });
    assert.deepEqual(await card.getArgumentValues(), [{ door: '[[room]]' }]);
    flow.remove();
    assert.deepEqual(await card.getArgumentValues(), []);
    assert.equal(updated.callCount, 2);

    home.flows.failArgumentValues = true;
    await assert.rejects(card.getArgumentValues());
  });

  it('starts only the Flows of the device that triggers', async () => {
    const home = await startFixture();
    const [one, two] = [await home.addDevice('lamp', { name: 'One' }), await home.addDevice('lamp', { name: 'Two' })];
    const runs = [await home.record('tapped', { device: one }), await home.record('tapped', { device: 'Two' })];
    await home.homey.flow.getDeviceTriggerCard('tapped').trigger(two.instance);
    await home.tick();
    assert.deepEqual(runs.map(({ length }) => length), [0, 1]);
  });

  it('offers what an autocomplete listener returns', async () => {
    const home = await startFixture();
    home.homey.flow.getActionCard('work').registerArgumentAutocompleteListener('pick', (query) => [{ name: query }]);
    assert.deepEqual(await home.autocomplete('work', 'pick', 'bl'), [{ name: 'bl' }]);
  });

  it('resolves trigger() at once or after the Flows, as chosen', async () => {
    const waited = [];
    for (const triggerResolves of ['at-once', 'after-flows']) {
      const home = await startFixture({ triggerResolves });
      await home.addFlow({ trigger: RANG, actions: [{ card: 'homey:wait', args: { seconds: 2 } }] });
      await home.until(ring(home));
      waited.push(performance.now());
    }
    assert.deepEqual(waited, [0, 2000]);
  });
});

describe('sandbox rate protection', () => {
  async function survives(count, everyMs, door = 'front') {
    const home = await startFixture();
    const flow = await home.addFlow({ trigger: RANG });
    for (let i = 0; i < count; i++) {
      await ring(home, door);
      await home.tick(everyMs);
    }
    return { enabled: flow.enabled, runs: flow.runs };
  }

  it('allows 10 triggers in a second, and switches the Flow off at the 11th', async () => {
    assert.deepEqual(await survives(30, 100), { enabled: true, runs: 30 });
    assert.deepEqual(await survives(30, 99), { enabled: false, runs: 10 });
  });

  it('allows 100 triggers in a minute, and switches the Flow off at the 101st', async () => {
    assert.deepEqual(await survives(150, 600), { enabled: true, runs: 150 });
    assert.deepEqual(await survives(150, 599), { enabled: false, runs: 100 });
  });

  it('counts triggers that do not start the Flow', async () => {
    assert.deepEqual(await survives(11, 0, 'back'), { enabled: false, runs: 0 });
  });
});
