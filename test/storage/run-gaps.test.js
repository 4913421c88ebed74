'use strict';

const assert = require('node:assert/strict');
const { HOUR, MINUTE, startGarden } = require('../runs/support');
const { configure } = require('../support/queues');

describe('the gap between runs', () => {
  it('outlasts a restart, also without persist', async () => {
    const { home, run, outage, story } = await startGarden();
    await configure(home, 'garden', { gap: '10 min' });
    await run('Lawn', 5);
    await run('Beds', 1);
    await home.tick(6 * MINUTE);
    await outage(1000);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '5 Lawn off', '15 Beds on', '16 Beds off']);
  });

  it('does not keep a run from going on again after a power cut', async () => {
    const { home, run, outage, story } = await startGarden();
    await configure(home, 'garden', { gap: '10 min' });
    await run('Lawn', 5);
    await home.tick(MINUTE);
    await outage(20_000, { devices: 'off', readyAfter: 0 });
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '1 Lawn off', '2 Lawn on', '5 Lawn off']);
  });
});
