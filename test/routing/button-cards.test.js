'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');

const { pairZwave } = require('../../.sandboxbuild/zwave');
const { pairZigbee, press, SETTLE_MS, startHome } = require('../zigbee/support');

const MINUTE = 60_000;

describe('the trigger cards of buttons', () => {
  let home;
  beforeEach(async () => {
    home = await startHome();
  });

  const usage = () => home.homey.app.triggers.usage();

  /** `seen` lists what the remote's Flows have had. */
  async function addRemote(name, actions = ['pressed', 'held', 'released']) {
    const { node, device } = await pairZigbee(home, 'remote', { name });
    await home.tick(SETTLE_MS);
    const seen = [];
    for (const action of actions) {
      await home.addFlow({
        trigger: { card: `zigbee_remote_${action}`, args: { device, button: 'any' } },
        actions: [({ button }) => seen.push(`${button} ${action}`)],
      });
    }
    return { node, device, seen };
  }

  async function drum(times, everyMs, act) {
    for (let count = 0; count < times; count++) {
      act(count);
      await home.tick(everyMs);
    }
  }

  it('pass on a burst whole and in order, also across cards', async () => {
    const { node, seen } = await addRemote('Sofa');
    const presses = [...Array(20).fill('up pressed'), 'left held', 'left released', ...Array(20).fill('down pressed')];
    await drum(presses.length, 20, (count) => press(node, ...presses[count].split(' ')));
    await home.tick(20_000);
    assert.deepEqual([seen, home.flows.switchedOff, home.timerCount], [presses, [], 0]);
  });

  Object.entries({ button: {}, switch: { button: 's1' }, shutter: { button: 's1' } }).forEach(([model, args]) => {
    it(`switch no Flow of a Z-Wave ${model} off, and count each press that they leave out`, async () => {
      const { node, device } = await pairZwave(home, model);
      const runs = await home.record(`zwave_${model}_scene`, { device, action: 'pressed', ...args });
      await home.record(`zwave_${model}_scene`, { device, action: 'held', ...args });
      await drum(400, 50, () => node.press());
      assert.equal(runs.length + usage().backlog, 400);
      await home.tick(3 * MINUTE);
      assert.deepEqual([home.flows.switchedOff, usage().backlog, runs.length + usage().dropped], [[], 0, 400]);
      assert.ok(runs.length >= 90 && runs.length <= 110, `${runs.length} runs`);
    });
  });

  it('share one budget between devices, in which a quiet one does not wait', async () => {
    const [sofa, bed, hall] = [await addRemote('Sofa'), await addRemote('Bed'), await addRemote('Hall')];
    await drum(200, 100, () => [sofa, bed].forEach(({ node }) => press(node, 'up')));
    press(hall.node, 'center');
    await home.tick(100);
    assert.deepEqual(hall.seen, ['center pressed']);
    assert.ok(sofa.seen.length + bed.seen.length >= 40 && sofa.seen.length + bed.seen.length <= 55);
    assert.ok(Math.abs(sofa.seen.length - bed.seen.length) <= 2);
  });

  it('end each hold that Flows have heard, however late', async () => {
    home.homey.app.triggers.setBudget({ per_minute: 1 });
    const { node, device } = await pairZwave(home, 'button');
    const [holds, releases] = await Promise.all(['held', 'released'].map((action) => home.record('zwave_button_scene', { device, action })));
    ['held', 'released', 'held', 'released'].forEach((action) => node.press(action));
    await home.tick(5 * MINUTE);
    assert.deepEqual([holds.length, releases.length, usage().dropped], [1, 1, 2]);
  });

  it('count nothing as left out that no Flow listens to', async () => {
    const { node } = await addRemote('Sofa', []);
    await drum(300, 50, () => press(node, 'up'));
    await home.tick(3 * MINUTE);
    assert.deepEqual([usage().backlog, usage().dropped], [0, 0]);
  });

  it('forget the presses of a deleted device', async () => {
    const { node, device } = await addRemote('Sofa');
    await drum(30, 20, () => press(node, 'up'));
    await device.delete();
    await home.tick(100);
    assert.deepEqual([usage().backlog, home.timerCount, home.errors], [0, 0, []]);
  });
});
