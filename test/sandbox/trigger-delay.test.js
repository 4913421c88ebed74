'use strict';

const assert = require('node:assert/strict');

const { RANG, ring, startFixture } = require('./fixture');

describe('triggers on their way to the sandbox', () => {
  /** Sends eight triggers at once, and gives their numbers and delays in the order of arrival. */
  async function arrivals(triggerDelay) {
    const home = await startFixture({ triggerDelay });
    const runs = await home.record('rang', RANG.args);
    const sentAt = performance.now();
    await home.until(Promise.all([0, 1, 2, 3, 4, 5, 6, 7].map((times) => ring(home, 'front', { who: '', times }))));
    return { order: runs.map(({ tags }) => tags.times).join(''), delays: runs.map(({ at }) => at - sentAt) };
  }

  it('come from promptly to as late as allowed, in order, and the same for the same seed', async () => {
    const bursts = [];
    for (let seed = 1; seed <= 20; seed++) bursts.push(await arrivals({ ms: 200, seed }));
    const latest = bursts.map(({ delays }) => delays.at(-1));
    assert.deepEqual([Math.min(...latest), Math.max(...latest)], [0, 200]);
    assert.deepEqual(await arrivals({ ms: 200, seed: 3 }), bursts[2]);
    assert.equal((await arrivals({ ms: (card, { times }) => 7 - times })).order, '01234567');
  });

  it('overtake each other when that is allowed', async () => {
    assert.equal((await arrivals({ ms: (card, { times }) => 7 - times, reorder: true })).order, '76543210');
  });

  it('count when they arrive: two bursts a second apart are too many if the first is 2 ms late', async () => {
    const home = await startFixture({ triggerDelay: { ms: () => (performance.now() === 0 ? 2 : 0) } });
    const flow = await home.addFlow({ trigger: RANG });
    const burst = (count) => Promise.all([...Array.from({ length: count }, () => ring(home)), home.tick(1000)]);
    await burst(8);
    await burst(4);
    assert.equal(flow.enabled, false);
  });

  it('are lost in a power cut', async () => {
    const home = await startFixture({ triggerDelay: { ms: () => 100 } });
    const runs = await home.record('rang', RANG.args);
    ring(home);
    await home.restart();
    await home.tick(1000);
    assert.deepEqual(runs, []);
  });

  it('are rejected where a test says so', async () => {
    const home = await startFixture();
    home.flows.failTriggers = (card, { times }) => times === 2;
    await ring(home);
    await assert.rejects(ring(home, 'front', { who: '', times: 2 }), /Could not trigger/);
  });

  for (const perCard of [false, true]) {
    it(`of different cards ${perCard ? 'can be counted apart' : 'add up'} in one Advanced Flow`, async () => {
      const home = await startFixture({ rateLimit: { perSecond: 10, perMinute: 100, perCard } });
      const device = await home.addDevice('lamp');
      const flow = await home.addFlow({ advanced: true, trigger: RANG, also: [{ trigger: { card: 'tapped', args: { device } } }] });
      for (let i = 0; i < 6; i++) await Promise.all([ring(home), home.homey.flow.getDeviceTriggerCard('tapped').trigger(device.instance)]);
      assert.equal(flow.enabled, perCard);
    });
  }
});
