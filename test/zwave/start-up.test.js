'use strict';

const assert = require('node:assert/strict');

const { pairRouted } = require('./support');

const HOUR = 3_600_000;

/** The node is turned on or locked by hand while Homey cannot reach it, and then the app starts. */
async function startOutOfReach(model) {
  const paired = await pairRouted(model);
  paired.node.radio.reachable = false;
  paired.node.operate(true);
  await paired.home.restart();
  await paired.home.tick(20_000);
  return paired;
}

describe('a Z-Wave node that does not answer at the start', () => {
  for (const [model, capability] of [['plug', 'onoff'], ['lock', 'locked']]) {
    it(`is asked again, so that a ${model} shows its real state`, async () => {
      const { home, device, node, events } = await startOutOfReach(model);
      node.radio.reachable = true;
      await home.tick(60_000);
      assert.deepEqual([device.get(capability), await events(), home.timerCount], [true, [], 0]);
    });
  }

  it('is left alone in the end', async () => {
    const { home } = await startOutOfReach('plug');
    await home.tick(HOUR);
    assert.equal(home.timerCount, 0);
  });

  it('is not asked again once it is deleted', async () => {
    const { home, device, sent } = await startOutOfReach('plug');
    await device.delete();
    sent();
    await home.tick(HOUR);
    assert.deepEqual(sent(), []);
  });
});
