'use strict';

const assert = require('node:assert/strict');

const { SECOND, collectEvents, libraryBoard, readmeBoard, startWith } = require('./support');

const withValues = (values, options) => readmeBoard({ instances: [{ class: 'other', values }], ...options });
const withSlots = (slots, options) => libraryBoard({ nodes: [{ class: 'other', slots }], ...options });
const relays = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`onoff.r${index}`, 0]));

describe('Particle: commands', () => {
  it('speak the README dialect', async () => {
    const { site, device, calls } = await startWith(withValues({ onoff: 0, windowcoverings_state: 'idle' }));
    await site.until(device.set('onoff', true));
    await site.until(device.set('windowcoverings_state', 'down'));
    assert.deepEqual(calls(), ['HomeySet {"i":"0","c":"onoff","v":1}', 'HomeySet {"i":"0","c":"windowcoverings_state","v":"down"}']);
  });

  it('speak the library dialect, with a choice as its position', async () => {
    const slots = { onoff: { type: 'bool', value: false }, windowcoverings_state: { type: 'int', value: 1 } };
    const { site, device, calls } = await startWith(withSlots(slots));
    assert.equal(device.get('windowcoverings_state'), 'idle');
    await site.until(device.set('onoff', true));
    await site.until(device.set('windowcoverings_state', 'down'));
    await site.tick(SECOND);
    assert.deepEqual(calls(), ['HomeySet {"n":"1","c":"onoff","v":true}', 'HomeySet {"n":"1","c":"windowcoverings_state","v":2}']);
    assert.deepEqual(device.values, { onoff: true, windowcoverings_state: 'down' });
  });

  it('couple a light\'s switch and level, and the switch leads', async () => {
    const { site, board, device } = await startWith(libraryBoard());
    const stateAfter = async (...commands) => {
      await site.until(Promise.all(commands.map((command) => device.set(...command))));
      await site.tick(SECOND);
      assert.equal(device.get('onoff'), board.slots().onoff.value);
      return [board.slots().onoff.value, board.slots().dim.value];
    };
    assert.deepEqual(await stateAfter(['dim', 0.75]), [true, 0.75]);
    assert.deepEqual(await stateAfter(['dim', 0]), [false, 0.75]);
    assert.deepEqual(await stateAfter(['onoff', true], ['dim', 0]), [true, 0.75]);
    assert.deepEqual(await stateAfter(['onoff', false], ['dim', 0.25]), [false, 0.75]);
  });

  it('show what the library stored when that is not what was asked', async () => {
    const board = withSlots({ target_temperature: { type: 'float', value: 18 } }, {
      functions: { HomeySet: () => board.report('target_temperature', 22).then(() => board.uplink.sleep(0.1)).then(() => 2) },
    });
    const { site, device } = await startWith(board);
    await site.until(device.set('target_temperature', 30));
    await site.tick(2 * SECOND);
    assert.equal(device.get('target_temperature'), 22);
  });

  it('do the same for a board of the README dialect that reports it', async () => {
    const board = withValues({ target_temperature: 18 }, {
      functions: {
        HomeySet: () => {
          board.report('target_temperature', 22);
          return board.uplink.sleep(0.1).then(() => 1);
        },
      },
    });
    const { site, device } = await startWith(board);
    await site.until(device.set('target_temperature', 30));
    await site.tick(2 * SECOND);
    assert.equal(device.get('target_temperature'), 22);
  });

  for (const lag of [0.2, 1.5]) {
    it(`are no events when each echo comes ${lag} s late, during the next command`, async () => {
      const { site, home, cloud, device } = await startWith(withSlots({ onoff: { type: 'bool', value: false } }));
      const events = await collectEvents(home, device);
      cloud.streams.lagSeconds = lag;
      for (const on of [true, false, true, false]) await site.until(device.set('onoff', on));
      await site.tick(15 * SECOND);
      assert.deepEqual([events(), device.get('onoff')], [[], false]);
    });
  }

  it('show the level at which a light comes on after it was dimmed to 0', async () => {
    const { site, home, device } = await startWith(withValues({ onoff: 1, dim: 0.7 }));
    const events = await collectEvents(home, device);
    await site.until(device.set('dim', 0));
    await site.until(device.set('onoff', true));
    await site.tick(2 * SECOND);
    assert.deepEqual([device.values, events()], [{ onoff: true, dim: 0.7 }, []]);
  });

  it('turn each failure code into its own error', async () => {
    const slots = { onoff: { type: 'bool', value: false, readOnly: true }, volume_set: { type: 'int', value: 0 }, locked: { type: 'bool', value: false } };
    const { site, device } = await startWith(withSlots(slots));
    delete slots.locked;
    await assert.rejects(site.until(device.set('onoff', true)), /no getter or setter for onoff/);
    await assert.rejects(site.until(device.set('locked', true)), /does not have locked/);
    await assert.rejects(site.until(device.set('volume_set', 0.5)), /whole number, so it cannot hold 0.5/);
    assert.deepEqual(device.values, { onoff: false, volume_set: 0, locked: false });

    const [refusing] = await site.pair(readmeBoard({ functions: { HomeySet: () => -1 } }));
    await assert.rejects(site.until(refusing.set('onoff', true)), /refused onoff, with code -1/);
  });

  it('fit the 63 bytes of an old board, or are not sent', async () => {
    const long = `onoff.${'x'.repeat(40)}`;
    const { site, device, calls } = await startWith(withValues({ windowcoverings_tilt_set: 0, [long]: 0 }, { osVersion: '0.7.0' }));
    await site.until(device.set('windowcoverings_tilt_set', 0.1 + 0.2));
    await assert.rejects(site.until(device.set(long, true)), /longer than the 63 bytes/);
    assert.deepEqual(calls(), ['HomeySet {"i":"0","c":"windowcoverings_tilt_set","v":0.3}']);

    const [newer] = await site.pair(withValues({ [long]: 0 }, { osVersion: '0.8.0-rc.4' }));
    await site.until(newer.set(long, true));
  });

  it('go to one board one at a time and a second apart, without holding up another', async () => {
    const slow = withValues(relays(3), { functions: { HomeySet: () => slow.uplink.sleep(0.5).then(() => 1) } });
    const { site, device } = await startWith(slow);
    const other = readmeBoard();
    const [otherDevice] = await site.pair(other);
    await site.tick(30 * SECOND);
    const start = performance.now();
    await site.until(Promise.all([...device.capabilities.map((id) => device.set(id, true)), otherDevice.set('onoff', true)]));
    assert.deepEqual(slow.calls.filter(({ name }) => name === 'HomeySet').map(({ at }) => at - start), [0, 1500, 3000]);
    assert.equal(other.calls.at(-1).at, start);
  });

  it('are out of reach of the user\'s patterns and queue names', async () => {
    const { site, home, board, device } = await startWith(withValues(relays(2)));
    const commands = Promise.all(device.capabilities.map((id) => device.set(id, true)));
    await site.tick();
    assert.deepEqual(await home.api('GET', '/queues'), []);
    for (const card of ['queue_pause', 'queue_close', 'queue_clear']) {
      for (const queue of ['*', board.id]) await home.runAction(card, { queue });
    }
    await site.until(commands);
    assert.deepEqual(Object.values(board.values()), [1, 1]);
  });

  it('do not open a door late', async () => {
    const { site, cloud, board, device } = await startWith(withValues({ onoff: 0, locked: 1 }));
    cloud.fail(/HomeySet/, 'hang', 1);
    const stuck = assert.rejects(device.set('onoff', true));
    await assert.rejects(site.until(device.set('locked', false)), /was not sent/);
    await site.until(stuck);
    await site.tick(30 * SECOND);
    assert.equal(board.values().locked, 1);
  });

  it('wait their turn in the command queue, and are tried again under its settings', async () => {
    const { site, home, cloud, board, device } = await startWith(readmeBoard());
    await device.setSettings({ command_queue: 'shed' });
    await home.runAction('queue_configure', { queue: 'shed', setting: 'auto_attempts', value: '2' });
    await home.runAction('message_place_timed', { queue: 'shed', message: 'first', seconds: 3 });
    cloud.fail(/HomeySet/, { status: 502, body: '<html>Bad gateway</html>' }, 1);
    const command = device.set('onoff', true);
    await site.tick(2 * SECOND);
    assert.equal(cloud.faults.size, 1);
    await site.until(command);
    assert.deepEqual([cloud.faults.size, board.values().onoff], [0, 1]);
  });

  it('include the board\'s actions, with autocomplete', async () => {
    const { site, home, board, device, calls } = await startWith(readmeBoard());
    assert.equal((await home.autocomplete('particle_act', 'action', '', { device })).length, 2);
    const [action] = await home.autocomplete('particle_act', 'action', 'led', { device });
    await site.until(home.runAction('particle_act', { device, action }));
    assert.deepEqual([calls(), board.performed], [['HomeyAct {"i":"0","a":"blink"}'], ['0 blink']]);

    board.options.instances[0].actions = {};
    await assert.rejects(site.until(home.runAction('particle_act', { device, action })), /refused blink/);
    board.flash({});
    await site.tick(30 * SECOND);
    await assert.rejects(site.until(home.runAction('particle_act', { device, action })), /no action "blink"/);
  });
});
