'use strict';

const assert = require('node:assert/strict');

const { MINUTE, collectEvents, readmeBoard, startWith } = require('./support');

const HOUR = 60 * MINUTE;

async function start(board = readmeBoard()) {
  const started = await startWith(board);
  started.cloud.streams.keepAliveSeconds = 60;
  return { ...started, events: await collectEvents(started.home, started.device) };
}

describe('Particle: a value that the board does not report', () => {
  it('is asked for twice a day, at the cost that the hint says, and its change is an event', async () => {
    const { site, cloud, board, device, events } = await start();
    const before = cloud.dataOperations;
    board.values().measure_power = 9;
    await site.tick(12 * HOUR);
    assert.deepEqual(events(), ['measure_power 9']);

    const monthlyPerValue = ((cloud.dataOperations - before) / 2) * 2 * 30;
    const { hint } = device.manifest.settings.flatMap((group) => group.children).find(({ id }) => id === 'poll_minutes');
    assert.ok(hint.en.includes(` ${monthlyPerValue} at 0.`));
  });

  it('is an event when the board was offline at the start, and comes back much later', async () => {
    const { site, home, board, events } = await start();
    board.setOnline(false);
    await home.restart();
    await site.tick(HOUR);
    board.values().measure_power = 9;
    board.setOnline(true, { silently: true });
    await site.tick(11 * MINUTE);
    assert.deepEqual(events(), ['measure_power 9']);
  });

  it('is read although the firmware hangs on another value, which is not asked for every hour', async () => {
    const { site, home, board, device, calls } = await start();
    const answer = board.functions.get('HomeyGet');
    board.options.functions = { HomeyGet: (argument) => (argument.includes('onoff') ? new Promise(() => {}) : answer(argument)) };
    board.values().measure_power = 9;
    await home.restart();
    await site.tick(HOUR);
    assert.equal(device.get('measure_power'), 9);

    board.calls.length = 0;
    await site.tick(3 * HOUR);
    assert.deepEqual(calls(), []);
  });
});
