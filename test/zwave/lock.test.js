'use strict';

const assert = require('node:assert/strict');

const { POLL_TIMER, pair, pairRouted } = require('./support');

const prepare = (node) => node.operate(true);
const state = (device) => ({ locked: device.get('locked'), jammed: device.get('alarm_stuck') });

describe('Z-Wave lock', () => {
  it('is read at the start', async () => {
    const { device, atStart } = await pair('lock', { prepare });
    assert.deepEqual(atStart.slice(0, 2), ['6202', '8002']);
    assert.deepEqual(device.values, { locked: true, alarm_stuck: false, measure_battery: 100 });
  });

  it('forgets its state from before a restart when it cannot be read', async () => {
    const { home, device, node } = await pair('lock', { prepare });
    node.radio.reachable = false;
    await home.restart();
    assert.equal(device.get('locked'), null);
  });

  it('forgets that state, and goes on giving events, when Homey never answers the read', async () => {
    const { home, device, node, events } = await pairRouted('lock', { prepare });
    node.sleep();
    await home.restart();
    await home.tick(10_000);
    assert.equal(device.get('locked'), null);
    node.operate(false);
    assert.deepEqual(await events(), ['locked false']);
  });

  it('does not look freshly locked after a restart', async () => {
    const { home, device } = await pair('lock', { prepare });
    const runs = await home.record('homey:capability_changed', { device, capability: 'locked' });
    await home.restart();
    assert.deepEqual(runs, []);
  });

  for (const version of [1, 2]) {
    it(`unlocks and locks in version ${version}`, async () => {
      const { device, set, sent } = await pair('lock', { prepare, versions: { DOOR_LOCK: version } });
      await set('locked', false);
      assert.equal(device.get('locked'), false);
      await set('locked', true);
      assert.deepEqual([sent(), device.get('locked')], [['620100', '6201ff'], true]);
    });

    it(`shows an unknown state as unknown in version ${version}`, async () => {
      const { device, hear } = await pair('lock', { prepare, versions: { DOOR_LOCK: version } });
      await hear('6203fe0000fefe');
      assert.equal(device.get('locked'), null);
    });
  }

  it('shows locked only when the bolt has arrived', async () => {
    const { home, device } = await pair('lock');
    const locking = device.set('locked', true);
    await home.tick(1999);
    assert.equal(device.get('locked'), false);
    await home.until(locking);
    assert.deepEqual([device.get('locked'), home.timerCount], [true, POLL_TIMER]);
  });

  it('asks a lock that does not report its turn', async () => {
    const { device, node, set, sent } = await pair('lock');
    node.reportsCommands = false;
    await set('locked', true);
    assert.deepEqual([sent(), device.get('locked')], [['6201ff', '6202'], true]);
  });

  it('shows no state when the lock takes a command and then falls silent', async () => {
    const { home, device, node } = await pair('lock', { prepare });
    const refused = assert.rejects(device.set('locked', false), /has not confirmed/);
    await home.tick();
    node.radio.reachable = false;
    await home.until(refused);
    assert.equal(device.get('locked'), null);

    node.radio.reachable = true;
    await home.tick(60_000);
    assert.equal(device.get('locked'), false);
  });

  it('keeps its state when a command does not arrive', async () => {
    const { home, device, node, set } = await pair('lock', { prepare });
    node.radio.failures = 1;
    await assert.rejects(set('locked', false), /did not answer/);
    assert.deepEqual([device.get('locked'), home.timerCount], [true, POLL_TIMER]);
  });

  it('joins a second wish for the same state, and gives way to the opposite one', async () => {
    const { home, device, sent } = await pair('lock');
    const outcomes = await home.until(Promise.allSettled([true, true, false].map((locked) => device.set('locked', locked))));
    assert.deepEqual(outcomes.map(({ status }) => status), ['rejected', 'rejected', 'fulfilled']);
    assert.deepEqual([sent(), device.get('locked')], [['6201ff', '620100'], false]);
  });

  for (const [locked, events] of [[true, [1, 3, 5, 9]], [false, [2, 4, 6]]]) {
    it(`follows the notifications that say ${locked ? 'locked' : 'unlocked'}`, async () => {
      const { home, device, node } = await pair('lock');
      for (const event of events) {
        node.operate(!locked);
        node.notify(6, event);
        await home.tick();
        assert.equal(device.get('locked'), locked, `event ${event}`);
      }
    });
  }

  it('fails the command, raises the alarm and shows no state when it jams', async () => {
    const { device, node, set, events } = await pairRouted('lock');
    node.jammed = true;
    await assert.rejects(set('locked', true), /jammed/);
    assert.deepEqual(state(device), { locked: null, jammed: true });
    assert.deepEqual(await events(), ['alarm_stuck true']);

    node.jammed = false;
    await set('locked', false);
    assert.deepEqual(state(device), { locked: false, jammed: false });
  });

  it('stays jammed on a report of unsecured, until it is turned', async () => {
    const { device, hear } = await pair('lock');
    await hear('7105000000ff060b00');
    await hear('6203000000fefe');
    assert.deepEqual(state(device), { locked: false, jammed: true });
    await hear('7105000000ff060200');
    assert.deepEqual(state(device), { locked: false, jammed: false });
  });

  it('gives real outcomes although Homey calls it offline', async () => {
    const { home, device, node, set } = await pair('lock', { prepare: ({ homeyNode }) => homeyNode.setOnline(false) });
    assert.equal(device.get('locked'), false);
    await set('locked', true);
    node.radio.reachable = false;
    await assert.rejects(set('locked', false), /did not answer/);
    await assert.rejects(home.until(device.setSettings({ auto_lock: 30 })), /did not receive/);
  });

  for (const [language, message] of [['en', /without security.*pair it again/], ['nl', /zonder beveiliging.*opnieuw/]]) {
    it(`is unavailable and says how to pair it again when it has no security (${language})`, async () => {
      const { device } = await pair('lock', { secure: false, home: { language } });
      assert.deepEqual([device.available, device.get('locked')], [false, null]);
      assert.match(device.unavailableMessage, message);
    });
  }

  it('has an event queue and no command queue', async () => {
    const { device, node, events } = await pairRouted('lock');
    assert.ok(!('command_queue' in device.settings));
    node.operate(true);
    node.notify(6, 1);
    assert.deepEqual(await events(), ['locked true']);
  });
});
