'use strict';

const assert = require('node:assert/strict');

const { pairZigbee } = require('../../.sandboxbuild/zigbee');
const { startHome } = require('../support/home');
const { HOUR, configure, pair, pairIn, pairRouted, watchEvents } = require('./support');

const QUEUED = { settings: { command_queue: 'radio' } };
const SLEEPER = { BATTERY: 1, WAKE_UP: 2 };

describe('Z-Wave events through a queue', () => {
  for (const model of ['plug', 'dimmer', 'switch', 'lock', 'shutter']) {
    it(`leave out what the ${model} reads at a start`, async () => {
      const { home, node, events } = await pairRouted(model);
      assert.deepEqual(await events(), []);
      home.powerOff();
      node.operate(true);
      Object.assign(node.sensors, { temperature: 5, lux: 1, battery: 50 });
      Object.assign(node.output(), { watts: 9, kwh: 9 });
      await home.powerOn();
      assert.deepEqual(await events(), []);
    });
  }

  it('come in order, under the name of the device', async () => {
    const { home, node, events } = await pairRouted('motion', { name: 'Hall' });
    const runs = await home.record('message_processing', { queue: 'events' });
    node.motion();
    node.measure({ lux: 143 });
    node.measure({ temperature: 21.5 });
    node.motion(false);
    assert.deepEqual(await events(), ['alarm_motion true', 'measure_luminance 143', 'measure_temperature 21.5', 'alarm_motion false']);
    assert.deepEqual(runs.map(({ tags }) => tags.source), Array(4).fill('Hall'));
  });

  it('are one for three copies of a notification', async () => {
    const { home, hear, events } = await pairRouted('motion');
    for (let copy = 0; copy < 3; copy++) {
      await hear('7105000000ff070800');
      await home.tick(80);
    }
    assert.deepEqual(await events(), ['alarm_motion true']);
  });

  it('include a battery level that has changed since the last wake-up', async () => {
    const { home, node, events } = await pairRouted('button');
    node.sensors.battery = 40;
    await home.tick(6 * HOUR + 20_000);
    assert.deepEqual(await events(), ['measure_battery 40']);
  });

  it('are one for each capability that a dimmer report changes', async () => {
    const { node, events } = await pairRouted('dimmer');
    [50, 50, 70, 0].forEach((level) => node.operate(level));
    assert.deepEqual(await events(), ['onoff true', 'dim 0.51', 'dim 0.71', 'onoff false', 'dim 0']);
  });

  it('are one when the shutter reports from both its root and its lift', async () => {
    const { hear, events } = await pairRouted('shutter');
    await hear('2603636300', 1);
    await hear('2603636300');
    assert.deepEqual(await events(), ['windowcoverings_set 1']);
  });

  it('follow each output of the switch to its own queue', async () => {
    const { node, endpoints, home } = await pair('switch');
    const events = await watchEvents(home);
    await endpoints[2].setSettings({ event_queue: 'events' });
    node.operate(true, 1);
    assert.deepEqual(await events(), []);
    node.operate(true, 2);
    assert.deepEqual(await events(), ['onoff true']);
  });

  for (const queue of ['', 'radio']) {
    for (const [model, commands] of [
      ['plug', [['onoff', true], ['onoff', false], ['button.reset_meter', true]]],
      ['switch', [['onoff', true]]],
      ['dimmer', [['dim', 0.5], ['onoff', false], ['onoff', true], ['dim', 0.004], ['dim', 0], ['onoff', true]]],
      ['shutter', [['windowcoverings_set', 0.5], ['windowcoverings_tilt_set', 0.333]]],
    ]) {
      it(`leave out the echoes of the ${model}, ${queue ? 'with' : 'without'} a command queue`, async () => {
        const prepare = (node) => Object.assign(node.output(), { kwh: 3 });
        const { home, set, events } = await pairRouted(model, { prepare, settings: { command_queue: queue } });
        for (const [capability, value] of commands) {
          await set(capability, value);
          await home.tick(30_000);
        }
        assert.deepEqual(await events(), []);
      });
    }
  }

  it('leave out the echo of the lock', async () => {
    const { node, set, events } = await pairRouted('lock');
    await set('locked', true);
    node.notify(6, 3);
    assert.deepEqual(await events(), []);
  });

  it('do not feed a Flow that answers them with a command to the same dimmer', async () => {
    const { home, device, node, sent } = await pairRouted('dimmer', QUEUED);
    await home.addFlow({
      trigger: { card: 'message_processing', args: { queue: 'events' } },
      conditions: [({ subject }) => subject === 'dim'],
      actions: [({ number }) => device.set('dim', number / 2)],
    });
    node.operate(99);
    await home.tick(120_000);
    assert.deepEqual(sent(), ['260132ff']);
  });
});

describe('Z-Wave commands through a queue', () => {
  it('merge, so that off and then 80% ends on at 80%', async () => {
    const { home, device, set, sent } = await pair('dimmer', QUEUED);
    await configure(home, 'radio', { gap: 5 });
    await set('dim', 0.1);
    const off = device.set('onoff', false);
    await home.tick(1000);
    await home.until(Promise.all([off, device.set('dim', 0.8)]));
    await home.tick(5000);
    assert.deepEqual([sent(), device.get('onoff'), device.get('dim')], [['26010aff', '26014fff'], true, 0.8]);
  });

  it('give the caller the failure of the last attempt', async () => {
    const { home, device, node, set, sent } = await pair('plug', QUEUED);
    await configure(home, 'radio', { auto_attempts: 3 });
    node.radio.reachable = false;
    await assert.rejects(set('onoff', true), /did not answer/);
    assert.deepEqual([sent().length, device.get('onoff')], [3, false]);
  });

  it('of both outputs of the switch take turns', async () => {
    const { home, device, endpoints, node } = await pair('switch', QUEUED);
    await endpoints[2].setSettings(QUEUED.settings);
    await configure(home, 'radio', { gap: 1 });
    await home.until(Promise.all([endpoints[2].set('onoff', true), device.set('onoff', true)]));
    assert.deepEqual(node.radio.log.map(({ endpoint, at }) => [endpoint, at]), [[2, 0], [1, 1000]]);
  });

  for (const queue of ['', 'radio']) {
    it(`are not reported as delivered when only stored for a sleeping node, ${queue ? 'with' : 'without'} a queue`, async () => {
      const settings = { command_queue: queue };
      const { home, device, node, sent, events } = await pairRouted('plug', { settings, versions: SLEEPER });
      const other = await pairIn(home, 'plug', { settings });
      await configure(home, 'radio', { auto_attempts: 3 });
      node.sleep();

      const refused = assert.rejects(device.set('onoff', true), /wakes/);
      await other.device.set('onoff', true);
      await refused;
      await home.tick(60_000);
      assert.deepEqual([sent(), device.get('onoff'), other.device.get('onoff')], [[], false, true]);

      node.wake();
      assert.deepEqual(await events(), []);
      assert.deepEqual([sent(), device.get('onoff')], [['2501ff'], true]);
    });
  }

  it('leave the real value shown when a stored command fails later', async () => {
    const { home, device, node } = await pair('plug', { versions: SLEEPER });
    node.sleep();
    await assert.rejects(device.set('onoff', true));
    node.radio.failures = 1;
    node.wake();
    await home.tick(100);
    assert.equal(device.get('onoff'), false);
    assert.match(home.errors.join(), /NO_ACK/);
  });
});

describe('One queue for Zigbee plugs, Z-Wave dimmers and a Flow', () => {
  const GAP_MS = 600;

  async function mixedHome() {
    const home = await startHome();
    await configure(home, 'radio', { gap: GAP_MS / 1000, auto_handle: 0, auto_attempts: 3, retry_delay: 1 });
    const plugs = [await pairZigbee(home, 'plug', QUEUED), await pairZigbee(home, 'plug', QUEUED)];
    const dimmers = [await pairIn(home, 'dimmer', QUEUED), await pairIn(home, 'dimmer', QUEUED)];
    await home.tick(15_000);
    dimmers.forEach(({ sent }) => sent());
    const spoken = await home.record('message_processing', { queue: 'radio' });
    const plugFrames = plugs.map(({ node }) => node.record());

    /** Each wish comes 300 ms after the last, which is past the dimmer's debounce and sooner than the gap. */
    async function run() {
      const outcomes = [];
      for (const index of [0, 1]) {
        for (const wish of [
          () => plugs[index].device.set('onoff', true),
          () => dimmers[index].device.set('dim', 0.4),
          () => home.runAction('message_place', { queue: 'radio', message: `message ${index}` }),
        ]) {
          outcomes.push(wish());
          await home.tick(300);
        }
      }
      await home.until(Promise.all(outcomes));
      await home.tick(10_000);
      const switched = plugFrames.flatMap((frames, index) => frames
        .filter(({ cluster, hex }) => cluster === 6 && /^01..01$/.test(hex))
        .map(({ at }) => ({ what: `plug ${index}`, at })));
      const dimmed = dimmers.flatMap(({ node }, index) => node.radio.log
        .map(({ at, acknowledged }) => ({ what: `dimmer ${index}${acknowledged ? '' : ' failed'}`, at })));
      return [...switched, ...dimmed, ...spoken.map(({ at, tags }) => ({ what: tags.message, at }))].sort((a, b) => a.at - b.at);
    }
    return { plugs, dimmers, run };
  }

  it('lets them leave in order, a gap apart', async () => {
    const { plugs, dimmers, run } = await mixedHome();
    const left = await run();
    assert.deepEqual(left.map(({ what }) => what), ['plug 0', 'dimmer 0', 'message 0', 'plug 1', 'dimmer 1', 'message 1']);
    left.slice(1).forEach(({ at }, index) => {
      // The Zigbee radio takes a few milliseconds each way.
      const spacing = at - left[index].at;
      assert.ok(spacing >= GAP_MS && spacing <= GAP_MS + 20, `${spacing} ms`);
    });
    assert.deepEqual([...plugs, ...dimmers].map(({ device }) => device.get('onoff')), [true, true, true, true]);
  });

  it('retries a failed transmission before anything behind it', async () => {
    const { dimmers, run } = await mixedHome();
    dimmers[0].node.radio.failures = 2;
    assert.deepEqual(
      (await run()).map(({ what }) => what),
      ['plug 0', 'dimmer 0 failed', 'dimmer 0 failed', 'dimmer 0', 'message 0', 'plug 1', 'dimmer 1', 'message 1'],
    );
    assert.deepEqual([dimmers[0].node.output().level, dimmers[0].device.get('dim')], [40, 0.4]);
  });
});
