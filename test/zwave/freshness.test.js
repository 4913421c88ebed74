'use strict';

const assert = require('node:assert/strict');

const { HOUR, POLL_TIMER, pair, pairRouted } = require('./support');

const DAY = 24 * HOUR;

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
      assert.deepEqual([device.get(capability), await events(), home.timerCount], [true, [], POLL_TIMER]);
    });
  }

  it('is found again after weeks, at a cost of two tries an hour, and what has changed is an event', async () => {
    const { home, node, sent, events } = await startOutOfReach('plug');
    await home.tick(20 * DAY);
    sent();
    await home.tick(DAY);
    // A setting that gets no answer is followed by a question that tells a missing parameter from a missing node.
    assert.ok(sent().length <= 2 * 48);
    node.radio.reachable = true;
    await home.tick(HOUR);
    assert.deepEqual(await events(), ['onoff true']);
  });

  it('is not asked again once it is deleted', async () => {
    const { home, device, sent } = await startOutOfReach('plug');
    await device.delete();
    sent();
    await home.tick(HOUR);
    assert.deepEqual(sent(), []);
  });
});

describe('a Z-Wave value whose report is lost', () => {
  const METER = { measure_power: 9, meter_power: 3 };

  for (const [model, hours, expected] of [
    ['plug', 1, { onoff: true, ...METER }],
    ['dimmer', 1, { onoff: true, dim: 1, ...METER }],
    ['switch', 1, { onoff: true, ...METER }],
    ['shutter', 1, { windowcoverings_set: 1, windowcoverings_tilt_set: 1, ...METER }],
    ['lock', 6, { locked: true, measure_battery: 50 }],
    ['motion', 2, { measure_temperature: 5, measure_luminance: 1, measure_battery: 50 }],
    ['button', 6, { measure_battery: 50 }],
  ]) {
    it(`is found on the ${model} within ${hours} h, and is an event`, async () => {
      const { home, device, node, events } = await pairRouted(model);
      const cannotBeAsked = device.capabilities.filter((id) => !(id in expected));
      assert.deepEqual(cannotBeAsked.filter((id) => !/^(alarm_|button\.)/.test(id)), []);

      await home.tick(3 * DAY);
      for (const endpoint of [1, 2]) Object.assign(node.output(endpoint), { level: 0xff, watts: 9, kwh: 3 });
      Object.assign(node.sensors, { temperature: 5, lux: 1, battery: 50 });
      await home.tick(hours * HOUR);
      assert.deepEqual((await events()).sort(), Object.entries(expected).map((entry) => entry.join(' ')).sort());
    });
  }

  it('is found on the second output of the switch', async () => {
    const { home, node, endpoints } = await pair('switch');
    node.output(2).level = 0xff;
    await home.tick(HOUR);
    assert.equal(endpoints[2].get('onoff'), true);
  });

  it('is an event at the first wake-up after a restart', async () => {
    const { home, node, events } = await pairRouted('motion');
    node.sleep();
    await home.restart();
    node.sensors.temperature = 5;
    await home.tick(2 * HOUR);
    assert.deepEqual(await events(), ['measure_temperature 5']);
  });
});

describe('polling a Z-Wave node', () => {
  it('leaves out what the node has just reported or been told', async () => {
    const { home, node, set, sent } = await pair('plug');
    node.reportsCommands = false;
    await home.tick(HOUR - 1000);
    node.measure({ watts: 5 });
    await set('onoff', true);
    await home.tick(60_000);
    assert.deepEqual(sent(), ['2501ff', '320100']);
  });

  it('goes on after Homey has left a question hanging', async () => {
    const { home, device, node } = await pair('plug');
    node.radio.hangs = true;
    await home.tick(HOUR + 1000);
    node.radio.hangs = false;
    node.output().level = 0xff;
    await home.tick(60_000);
    assert.equal(device.get('onoff'), true);
  });
});
