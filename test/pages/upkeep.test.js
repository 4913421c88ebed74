'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { watchHome } = require('./rig');

describe('checking this Homey', () => {
  it('reports what the app assumes, without a name, a text or a token, and switches nothing', async () => {
    const { home, queues } = await watchHome(['secret queue'], { timezone: 'Europe/Amsterdam' });
    const lamp = home.addVirtualDevice({ name: 'Secret lamp', class: 'light', capabilities: { onoff: true } });
    queues.place('secret queue', 'secret text');
    await home.warnOfMemory({ count: 1, limit: 5 });
    const report = await home.until(home.api('GET', '/diagnostics'));

    assert.deepEqual(
      [report.homey.timeZone, report.homey.node, report.memory.warnings, report.queues.messages, report.triggers.calls],
      ['Europe/Amsterdam', process.versions.node, 1, 1, 1],
    );
    assert.deepEqual([report.webApi.reachable, lamp.commands], [true, []]);
    assert.ok(report.memory.heapUsedMb > 0 && Object.keys(report.storage).length > 0);
    assert.doesNotMatch(JSON.stringify(report), /secret|[\w-]{30}/i);
  });

  it('still reports when the Web API is refused', async () => {
    const { home } = await watchHome();
    home.webApi.refused = true;
    assert.equal((await home.until(home.api('GET', '/diagnostics'))).webApi.reachable, false);
  });
});

describe('forgetting queues', () => {
  it('first names, and then forgets, only the empty ones that fit the pattern', async () => {
    const { home, queues } = await watchHome();
    for (const name of ['order 1', 'Order 2', 'order 3', 'speech']) queues.configure(name, { gap: 1 });
    queues.place('order 3', 'kept');

    assert.deepEqual(await home.api('GET', '/queues/forgettable?name=ORDER%20*'), ['order 1', 'Order 2']);
    assert.deepEqual(await home.api('POST', '/queues/forget', { queue: ' order * ' }), { forgotten: 2 });
    assert.deepEqual([queues.list().map(({ name }) => name), textsIn(queues, 'order 3')], [['order 3', 'speech'], ['kept']]);
    await assert.rejects(home.api('POST', '/queues/forget', {}), /Fill in the queue name/);
  });
});
