'use strict';

const assert = require('node:assert/strict');

const { pair, press } = require('./support');

async function pairRemote() {
  const remote = await pair('remote');
  const seen = [];
  for (const action of ['pressed', 'held', 'released']) {
    await remote.home.addFlow({
      trigger: { card: `zigbee_remote_${action}`, args: { device: remote.device.name, button: 'any' } },
      actions: [({ button }) => seen.push(`${button} ${action}`)],
    });
  }
  return { ...remote, seen };
}

describe('Zigbee remote', () => {
  for (const button of ['up', 'down', 'left', 'right']) {
    it(`triggers a press, a hold and a release of ${button}`, async () => {
      const { home, node, seen } = await pairRemote();
      for (const action of ['pressed', 'held', 'released']) press(node, button, action);
      await home.tick(500);
      assert.deepEqual(seen, [`${button} pressed`, `${button} held`, `${button} released`]);
    });
  }

  for (const [title, cluster, frames, expected] of [
    ['the left arrow', 5, ['057c117c0701010d00'], ['left pressed']],
    ['the right arrow', 5, ['057c117c0700010d00'], ['right pressed']],
    ['a repeated frame as one press', 6, ['016202', '016202', '016302'], ['center pressed', 'center pressed']],
    ['a repeat that comes after the next press as no press', 6, ['016202', '016302', '016202'], ['center pressed', 'center pressed']],
    ['no arrow in a long press of the centre', 5, ['057c11010702000000', '057c1102090000'], []],
    ["no arrow in another maker's command", 5, ['050b107c0701010d00'], []],
    ['no button in a cut-off arrow', 5, ['057c117c07', '057c117d'], []],
    ['no button in a cut-off step', 8, ['010106', '010205'], []],
  ]) {
    it(`sees ${title}`, async () => {
      const { seen, hear } = await pairRemote();
      for (const hex of frames) await hear(cluster, hex);
      assert.deepEqual(seen, expected);
    });
  }

  it('sees a press that is sent to a group, and does not answer it', async () => {
    const { seen, hear, sent } = await pairRemote();
    await hear(6, '016202', { groupId: 23609 });
    assert.deepEqual([seen, sent()], [['center pressed'], []]);
  });

  it('sees one press in seven copies', async () => {
    const { home, node, seen } = await pairRemote();
    node.repeats = 6;
    press(node, 'center');
    await home.tick(2000);
    assert.deepEqual(seen, ['center pressed']);
  });

  it('sees a new press when the sequence number has come round again', async () => {
    const { home, seen, hear } = await pairRemote();
    await hear(6, '016202');
    await home.tick(5000);
    await hear(6, '016202');
    assert.equal(seen.length, 2);
  });

  it('ends a hold whose release was lost at the next press', async () => {
    const { home, node, seen } = await pairRemote();
    press(node, 'up', 'held');
    press(node, 'center');
    await home.tick(500);
    assert.deepEqual(seen, ['up held', 'up released', 'center pressed']);
  });

  it('starts only the Flows of that button and that remote', async () => {
    const { home, node } = await pair('remote', { name: 'Sofa' });
    await pair('remote', { home, name: 'Bed' });
    const flows = [];
    for (const args of [{ device: 'Sofa', button: 'up' }, { device: 'Sofa', button: 'down' }, { device: 'Bed', button: 'up' }]) {
      flows.push(await home.record('zigbee_remote_pressed', args));
    }
    press(node, 'up');
    await home.tick(500);
    assert.deepEqual(flows.map((runs) => runs.length), [1, 0, 0]);
  });
});
