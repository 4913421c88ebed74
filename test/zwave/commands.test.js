'use strict';

const assert = require('node:assert/strict');

const { MODELS } = require('../../.sandboxbuild/zwave');
const { POLL_TIMER, pair, pairIn } = require('./support');

describe('Z-Wave plug', () => {
  for (const [version, frames] of [[1, ['2501ff', '250100']], [2, ['2501ffff', '250100ff']]]) {
    it(`switches in version ${version}`, async () => {
      const { set, sent } = await pair('plug', { versions: { SWITCH_BINARY: version } });
      await set('onoff', true);
      await set('onoff', false);
      assert.deepEqual(sent(), frames);
    });
  }

  it('fails in plain words, and stays off, when the node does not answer', async () => {
    const { device, node, set } = await pair('plug');
    node.radio.reachable = false;
    await assert.rejects(set('onoff', true), /did not answer/);
    assert.equal(device.get('onoff'), false);
  });

  it('fails a command that Homey never ends, and lets the queue go on', async () => {
    const settings = { command_queue: 'radio' };
    const { home, device, node } = await pair('plug', { settings });
    const other = await pairIn(home, 'plug', { settings });
    node.radio.hangs = true;
    device.set('onoff', true).catch(() => {});
    other.device.set('onoff', true).catch(() => {});
    await home.tick(31_000);
    assert.deepEqual([device.get('onoff'), other.node.output().level], [false, 0xff]);
  });

  it('refuses to turn off while it is set to always on', async () => {
    const { device, set } = await pair('plug');
    await device.setSettings({ always_on: true });
    await set('onoff', true);
    await assert.rejects(set('onoff', false), /Always on/);
    assert.equal(device.get('onoff'), true);
  });

  it('fails when Homey resolves with a status other than success', async () => {
    const { node, set } = await pair('plug');
    node.homeyNode.CommandClass.COMMAND_CLASS_SWITCH_BINARY.SWITCH_BINARY_SET = async () => 'TRANSMIT_COMPLETE_FAIL';
    await assert.rejects(set('onoff', true), /did not answer/);
  });
});

describe('Z-Wave dimmer', () => {
  const WISHES = [
    [{ dim: 0.4 }, '260128ff', [true, 0.4]],
    [{ dim: 0.5 }, '260132ff', [true, 0.5]],
    [{ dim: 1 }, '260163ff', [true, 1]],
    [{ dim: 0.004 }, '260101ff', [true, 0.004]],
    [{ dim: 0 }, '260100ff', [false, 0]],
    [{ onoff: false }, '260100ff', [false, 0]],
    [{ onoff: true }, '2601ffff', [true, 0.2]],
    [{ onoff: true, dim: 0.4 }, '260128ff', [true, 0.4]],
    [{ onoff: false, dim: 0.4 }, '260100ff', [false, 0]],
    [{ onoff: true, dim: 0 }, '2601ffff', [true, 0.2]],
  ];
  for (const [wish, frame, shown] of WISHES) {
    it(`makes one command of ${JSON.stringify(wish)}`, async () => {
      const { home, device, sent } = await pair('dimmer', { prepare: (node) => node.operate(20) });
      await home.until(Promise.all(Object.entries(wish).map(([capability, value]) => device.set(capability, value))));
      assert.deepEqual(sent(), [frame]);
      await home.tick(5000);
      assert.deepEqual([device.get('onoff'), device.get('dim')], shown);
      assert.equal(home.timerCount, POLL_TIMER);
    });
  }

  it('asks for the level that it came on with, for firmware that does not report it', async () => {
    const { home, device, node, set } = await pair('dimmer');
    node.operate(60);
    node.reportsCommands = false;
    await set('dim', 0);
    await set('onoff', true);
    await home.tick(5000);
    assert.deepEqual([device.get('onoff'), device.get('dim')], [true, 0.61]);
  });

  it('does not show a light as on when dimming it failed', async () => {
    const { device, node, set } = await pair('dimmer');
    node.radio.reachable = false;
    await assert.rejects(set('dim', 0.5), /did not answer/);
    assert.deepEqual([device.get('onoff'), device.get('dim')], [false, 0]);
  });

  it('follows the wall switch', async () => {
    const { home, device, node } = await pair('dimmer');
    for (const [level, shown] of [[30, [true, 0.3]], [0, [false, 0]]]) {
      node.operate(level);
      await home.tick();
      assert.deepEqual([device.get('onoff'), device.get('dim')], shown);
    }
  });

  for (const version of [2, 3, 4]) {
    it(`encodes durations in version ${version}`, async () => {
      const { set, sent } = await pair('dimmer', { versions: { SWITCH_MULTILEVEL: version } });
      const durations = { 0: '00', 1500: '02', 127000: '7f', 128000: '81', 180000: '82', 7620000: 'fe', 86400000: 'fe' };
      for (const duration of Object.keys(durations)) await set('dim', 1, { duration: Number(duration) });
      assert.deepEqual(sent(), Object.values(durations).map((byte) => `260163${byte}`));
    });
  }

  it('sends no duration in version 1', async () => {
    const { set, sent } = await pair('dimmer', { versions: { SWITCH_MULTILEVEL: 1 } });
    await set('dim', 1, { duration: 5000 });
    assert.deepEqual(sent(), ['260163']);
  });

  it('leaves no timer when it is deleted', async () => {
    const { home, device, set } = await pair('dimmer');
    await set('onoff', true);
    await device.delete();
    assert.equal(home.timerCount, 0);
  });
});

describe('Z-Wave double switch', () => {
  it('switches each output on its own endpoint', async () => {
    const { home, device, endpoints, sent } = await pair('switch');
    await endpoints[2].set('onoff', true);
    await home.tick(100);
    assert.deepEqual([sent(), device.get('onoff')], [['2501ff@2'], false]);
    await device.set('onoff', true);
    assert.deepEqual(sent(), ['2501ff@1']);
  });

  it('shows each output its own reports, also after a restart', async () => {
    const { home, device, endpoints, node } = await pair('switch');
    await home.restart();
    node.operate(true, 2);
    node.measure({ watts: 40, kwh: 2 }, 2);
    node.measure({ watts: 7, kwh: 1 }, 1);
    await home.tick();
    assert.deepEqual(endpoints[2].values, { onoff: true, measure_power: 40, meter_power: 2 });
    assert.deepEqual(device.values, { onoff: false, measure_power: 7, meter_power: 1, 'button.reset_meter': null });
  });

  it('gives the second output the same routing settings as the first, without presses or parameters', async () => {
    // Compose expands no template under multiChannelNodes, so these are a copy.
    const { device: { manifest } } = await pair('switch');
    const flat = (groups) => groups.flatMap(({ label, children }) => children.map((child) => ({ group: label, ...child })));
    const routing = flat(manifest.settings).filter(({ id }) => /^(event|command)_/.test(id) && id !== 'event_presses');
    assert.deepEqual(flat(manifest.zwave.multiChannelNodes[2].settings), routing);
  });

  it('shows the first output when that reports from the root', async () => {
    const { home, device, endpoints, node } = await pair('switch');
    node.reportsAtRoot = true;
    node.operate(true, 1);
    node.measure({ watts: 7, kwh: 1 }, 1);
    await home.tick();
    assert.deepEqual(device.values, { onoff: true, measure_power: 7, meter_power: 1, 'button.reset_meter': null });
    assert.deepEqual(endpoints[2].values, { onoff: false, measure_power: 0, meter_power: 0 });
  });

  it('keeps the first output working when the second is deleted', async () => {
    const { home, device, endpoints, node } = await pair('switch');
    await endpoints[2].delete();
    node.operate(true, 1);
    await home.tick();
    assert.equal(device.get('onoff'), true);
  });
});

describe('Z-Wave shutter', () => {
  for (const version of [3, 4]) {
    it(`moves the lift and tilts the slats in version ${version}`, async () => {
      const { home, device, set, sent } = await pair('shutter', { versions: { SWITCH_MULTILEVEL: version } });
      await set('windowcoverings_set', 0.707);
      await set('windowcoverings_tilt_set', 0.5);
      assert.deepEqual(sent(), ['260146ff@1', '260132ff@2']);
      await home.tick(30_000);
      assert.deepEqual([device.get('windowcoverings_set'), device.get('windowcoverings_tilt_set')], [0.707, 0.5]);
    });
  }

  it('keeps the slider where the user put it while the shutter is on its way, and then shows where it stopped', async () => {
    const { device, set, hear } = await pair('shutter');
    await set('windowcoverings_set', 1);
    await hear('2603006314', 1);
    assert.equal(device.get('windowcoverings_set'), 1);
    await hear('26031e1e00', 1);
    assert.equal(device.get('windowcoverings_set'), 0.3);
  });

  it('asks where it has ended, for firmware that does not report that', async () => {
    const { home, device, node, set } = await pair('shutter');
    node.reportsCommands = false;
    await set('windowcoverings_set', 1);
    await home.tick(25_000);
    node.output().level = 30;
    await home.tick(60_000);
    assert.equal(device.get('windowcoverings_set'), 0.3);
  });

  it('asks for its position when the motor stops after a move by hand', async () => {
    const { home, device, node } = await pair('shutter');
    node.measure({ watts: 120 });
    await home.tick(10_000);
    node.output().level = 30;
    node.measure({ watts: 0 });
    await home.tick(3000);
    assert.equal(device.get('windowcoverings_set'), 0.3);
  });

  it('moves the lift through the root of a node without endpoints', async () => {
    const { set, sent } = await pair({ ...MODELS.shutter, endpoints: undefined });
    await set('windowcoverings_set', 1);
    assert.deepEqual(sent(), ['260163ff']);
  });

  it('says so when the node has no endpoint for the slats', async () => {
    const { set } = await pair({ ...MODELS.shutter, endpoints: undefined });
    await assert.rejects(set('windowcoverings_tilt_set', 0.5), /does not have that function/);
  });
});

describe('Z-Wave meter reset', () => {
  const prepare = (node) => [1, 2].forEach((endpoint) => Object.assign(node.output(endpoint), { kwh: 12 }));

  for (const [model, frame] of [['plug', '3205'], ['dimmer', '3205'], ['switch', '3205@1'], ['shutter', '3205']]) {
    it(`works on the ${model} by card and by maintenance action`, async () => {
      const { home, device, set, sent } = await pair(model, { prepare });
      assert.equal(device.get('meter_power'), 12);
      await home.runAction(`zwave_${model}_reset_meter`, { device });
      assert.equal(device.get('meter_power'), 0);
      await set('button.reset_meter', true);
      assert.deepEqual(sent(), [frame, frame]);
    });
  }

  it('resets only the second output of the switch', async () => {
    const { home, device, endpoints, sent } = await pair('switch', { prepare });
    await home.runAction('zwave_switch_reset_meter', { device: endpoints[2] });
    assert.deepEqual([sent(), device.get('meter_power'), endpoints[2].get('meter_power')], [['3205@2'], 12, 0]);
  });

  it('waits its turn in the command queue, on either output', async () => {
    const { home, device, endpoints, sent } = await pair('switch', { prepare });
    const outputs = [endpoints[2], device];
    for (const output of outputs) await output.setSettings({ command_queue: 'radio' });
    await home.runAction('message_place_timed', { queue: 'radio', message: 'ahead', seconds: 3 });
    const cards = Promise.all(outputs.map((output) => home.runAction('zwave_switch_reset_meter', { device: output })));
    await home.tick(2900);
    assert.deepEqual(sent(), []);
    await home.until(cards);
    assert.deepEqual(sent(), ['3205@2', '3205@1']);
    assert.deepEqual(outputs.map((output) => output.get('meter_power')), [0, 0]);
  });

  it('keeps the total when the node does not answer', async () => {
    const { home, device, node } = await pair('plug', { prepare });
    node.radio.reachable = false;
    await assert.rejects(home.runAction('zwave_plug_reset_meter', { device }), /did not answer/);
    assert.equal(device.get('meter_power'), 12);
  });
});
