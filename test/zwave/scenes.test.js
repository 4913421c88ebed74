'use strict';

const assert = require('node:assert/strict');

const { MODELS } = require('../../.sandboxbuild/zwave');
const { pair, pairIn, pairRouted } = require('./support');

const ACTIONS = ['pressed', 'pressed_2', 'pressed_3', 'pressed_4', 'pressed_5', 'held', 'released'];

describe('Z-Wave central scenes', () => {
  for (const version of [1, 2, 3]) {
    it(`start the matching Flow and become an event in version ${version}`, async () => {
      const { home, device, node, events } = await pairRouted('button', { versions: { CENTRAL_SCENE: version } });
      const started = [];
      for (const action of ACTIONS) {
        await home.addFlow({ trigger: { card: 'zwave_button_scene', args: { device, action } }, actions: [() => started.push(action)] });
      }
      for (const action of ACTIONS) {
        node.press(action);
        await home.tick(500);
      }
      assert.deepEqual(started, ACTIONS);
      assert.deepEqual(await events(), ACTIONS.map((action) => `button ${action}`));
    });
  }

  it('read the key apart from the slow-refresh flag', async () => {
    const { hear, events } = await pairRouted('button');
    await hear('5b03030401');
    await hear('5b03288001');
    assert.deepEqual(await events(), ['button pressed_3', 'button pressed']);
  });

  it('count a repeated frame once, also when it comes late or after a newer one', async () => {
    const { home, device, hear, events } = await pairRouted('button');
    const runs = await home.record('zwave_button_scene', { device, action: 'pressed' });
    for (const [wait, frame] of [[0, '5b03680001'], [500, '5b03690001'], [21, '5b03690001'], [1329, '5b03690001'], [100, '5b036a0001'], [50, '5b03690001']]) {
      await home.tick(wait);
      await hear(frame);
    }
    assert.deepEqual(await events(), Array(3).fill('button pressed'));
    assert.equal(runs.length, 3);
  });

  it('count a sequence number that has come round again', async () => {
    const { hear, events } = await pairRouted('button');
    for (let press = 0; press < 2; press++) {
      await hear('5b03010001');
      assert.deepEqual(await events(), ['button pressed']);
    }
  });

  it('do no harm when they are for a scene or key that the device lacks', async () => {
    const { home, hear, events } = await pairRouted('button', { versions: { CENTRAL_SCENE: 1 } });
    for (const frame of ['5b03680006', '5b03690005', '5b03690005', '5b03690005', '5b036a0006', '5b036b0000', '5b036c0701', '5b036d00']) await hear(frame);
    assert.deepEqual([await events(), home.errors], [[], []]);
  });

  async function hold(home, node, refreshes) {
    for (let refresh = 0; refresh < refreshes; refresh++) {
      node.press('held');
      await home.tick(200);
    }
  }

  it('make one event of a long hold', async () => {
    const { home, node, events } = await pairRouted('button');
    await hold(home, node, 75);
    node.press('released');
    assert.deepEqual(await events(), ['button held', 'button released']);
  });

  for (const [model, button] of [['button', 'button'], ['switch', 's1'], ['shutter', 's1']]) {
    it(`make up for a release of the ${model} that is lost, and drop it if it comes after all`, async () => {
      const { home, device, node, events } = await pairRouted(model);
      const runs = await home.record(`zwave_${model}_scene`, { device, action: 'released', ...model !== 'button' && { button } });
      await hold(home, node, 5);
      await home.tick(2000);
      assert.equal(runs.length, 1);
      node.press('released');
      assert.deepEqual(await events(), [`${button} held`, `${button} released`]);
    });
  }

  it('wait longer for the release of a hold that is said only once', async () => {
    const { home, node, events } = await pairRouted('button');
    const runs = await home.record('message_processing', { queue: 'events' });
    node.press('held');
    await home.tick(9000);
    assert.equal(runs.length, 1);
    assert.deepEqual(await events(), ['button held', 'button released']);
  });

  it('end a hold whose release is lost before the next press', async () => {
    const { node, events } = await pairRouted('button');
    ['held', 'pressed'].forEach((action) => node.press(action));
    assert.deepEqual(await events(), ['button held', 'button released', 'button pressed']);
  });

  it('count a release once that comes eight times with rising numbers', async () => {
    const { home, node, events } = await pairRouted('button');
    for (let holds = 0; holds < 2; holds++) {
      node.press('held');
      for (let copy = 0; copy < 8; copy++) {
        node.press('released');
        await home.tick(400);
      }
    }
    assert.deepEqual(await events(), ['button held', 'button released', 'button held', 'button released']);
  });

  for (const [unticked, told] of [['scenes_bit6', 'button held'], ['scenes_bit5', 'button released']]) {
    it(`give only "${told}" when the user has turned the other off`, async () => {
      const { home, device, node, events } = await pairRouted('button');
      await device.setSettings({ [unticked]: false });
      await hold(home, node, 5);
      node.press('released');
      assert.deepEqual(await events(), [told]);
    });
  }

  it('leave no timer when the device is deleted during a hold', async () => {
    const { home, device, node } = await pair('button');
    node.press('held');
    await device.delete();
    assert.equal(home.timerCount, 0);
  });

  it('make one event of a hold with slow refresh', async () => {
    const { home, hear, events } = await pairRouted('button');
    await hear('5b03018201');
    await home.tick(55_000);
    await hear('5b03028201');
    await hear('5b03038101');
    assert.deepEqual(await events(), ['button held', 'button released']);
  });

  it('start the Flows of their own device only', async () => {
    const { home, device } = await pairRouted('button', { name: 'Bedside' });
    const other = await pairIn(home, 'button', { name: 'Hall' });
    const runs = await home.record('zwave_button_scene', { device, action: 'pressed' });
    other.node.press();
    await home.tick();
    assert.deepEqual(runs, []);
  });

  for (const model of ['switch', 'shutter']) {
    it(`tell the two wall switches of the ${model} apart`, async () => {
      const { home, device, node, events } = await pairRouted(model);
      const [s1, s2] = await Promise.all(['s1', 's2'].map((button) => home.record(`zwave_${model}_scene`, { device, button, action: 'pressed_2' })));
      node.press('pressed_2', 2);
      node.press('pressed', 1);
      assert.deepEqual(await events(), ['s2 pressed_2', 's1 pressed']);
      assert.deepEqual([s1.length, s2.length], [0, 1]);
    });
  }

  it('have no card on the second output of the switch', async () => {
    const { home, endpoints } = await pairRouted('switch');
    await assert.rejects(home.record('zwave_switch_scene', { device: endpoints[2], button: 's2', action: 'pressed' }), /does not have this card/);
  });

  it('count a press once when it comes from both an endpoint and the root', async () => {
    const { endpoints } = MODELS.switch;
    const second = { ...endpoints[2], CENTRAL_SCENE: 2 };
    const { hear, events } = await pairRouted({ ...MODELS.switch, endpoints: { ...endpoints, 2: second } });
    for (const [frame, endpoint] of [['5b03070002', 2], ['5b03070002', 2], ['5b03070002', 0], ['5b03080302', 2]]) await hear(frame, endpoint);
    assert.deepEqual(await events(), ['s2 pressed', 's2 pressed_2']);
  });
});
