'use strict';

const assert = require('node:assert/strict');

const { HOUR, MINUTE, MODELS, pair, pairWatched, setAll, unplugged } = require('./support');

const DAY = 24 * HOUR;
const LIGHT = [{ onOff: 1, level: 127 }, { onoff: true, dim: 0.5 }];
const merge = (...changes) => [0, 1].map((side) => Object.assign({}, ...changes.map((change) => change[side])));
const BATTERY = [{ battery: 80 }, { measure_battery: 40 }];
const HUE_COLOR = merge(LIGHT, [
  { hue: 127, saturation: 254, mireds: 153, colorMode: 0 },
  { light_hue: 0.5, light_saturation: 1, light_temperature: 0, light_mode: 'color' },
]);

// For each model, a change of every attribute, the values that should change with it, and any that should not.
const CHANGES = {
  plug: [
    { onOff: 1, watts: 60, volts: 235, milliamps: 250, energy: 100 },
    { onoff: true, measure_power: 60, measure_voltage: 235, measure_current: 0.25, meter_power: 1 },
  ],
  relay: [{ onOff: 1 }, { onoff: true }],
  dimmableLight: LIGHT,
  whiteLight: merge(LIGHT, [{ mireds: 250 }, { light_temperature: 0 }]),
  colorLight: HUE_COLOR,
  hueDimmableLight: LIGHT,
  hueWhiteLight: merge(LIGHT, [{ mireds: 153 }, { light_temperature: 0 }]),
  xyColorLight: [
    ...merge(LIGHT, [{ x: 19661, y: 39322 }, { light_hue: 0.33 }]),
    { light_saturation: 1, light_temperature: null, light_mode: 'color' },
  ],
  remote: BATTERY,
  blind: merge(BATTERY, [{ lift: 30 }, { windowcoverings_set: 0.7 }]),
  motion: merge(BATTERY, [
    { occupancy: 1, light: 30001, temperature: 1800 },
    { alarm_motion: true, measure_luminance: 1000, measure_temperature: 18 },
  ]),
  contact: merge(BATTERY, [{ zoneStatus: 1 }, { alarm_contact: true }]),
  climate: merge(BATTERY, [{ temperature: 1800, humidity: 7000 }, { measure_temperature: 18, measure_humidity: 70 }]),
};

const CASES = Object.entries(CHANGES);

const eventsOf = (values) => Object.entries(values).map((event) => event.join(' ')).sort();
const refusing = { prepare: ({ refuses }) => Object.assign(refuses, { reporting: 'UNREPORTABLE_ATTRIBUTE' }) };
const configurations = (frames) => frames.filter((frame) => frame.includes(' 00..06'));

/** Changes attributes while the node cannot be heard. */
function changeUnheard(node, attributes) {
  node.connection.powered = false;
  setAll(node, attributes);
  node.connection.powered = true;
}

/** Lets a day pass, in which a sleeper speaks twice, about something that the app does not show. */
async function passDay({ home, node }) {
  for (const sequence of ['01', '02']) {
    await home.tick(DAY / 2 - MINUTE);
    if (node.model.power === 'sleeper') node.send(0, `18${sequence}0a01002011`);
    await home.tick(MINUTE);
  }
}

describe('Zigbee freshness', () => {
  it('is tested for every driver', () => {
    const driversOf = (models) => [...new Set(models.map((model) => MODELS[model].driverId))].sort();
    assert.deepEqual(driversOf(Object.keys(CHANGES)), driversOf(Object.keys(MODELS)));
  });

  for (const [model, [attributes, values, unchanged]] of CASES) {
    const shown = { ...values, ...unchanged };

    it(`finds every change of a ${model} that reports nothing within a day, as an event`, async () => {
      const paired = await pairWatched(model, refusing);
      changeUnheard(paired.node, attributes);
      await passDay(paired);
      assert.deepEqual([paired.device.values, paired.seen.toSorted()], [shown, eventsOf(values)]);
    });

    it(`finds them when a ${model} has forgotten its reporting, and was out of reach for two days after a restart`, async () => {
      const paired = await pairWatched(model);
      const { home, node } = paired;
      node.forgetReporting();
      node.connection.powered = false;
      await home.restart();
      await home.tick(2 * DAY);
      changeUnheard(node, attributes);
      await passDay(paired);
      assert.deepEqual([paired.device.values, paired.seen.toSorted(), home.errors], [shown, eventsOf(values), []]);
    });
  }

  it('follows a Hue bulb that refuses to report, when a linked dimmer changes it', async () => {
    const { home, node, device, seen } = await pairWatched('silentColorLight');
    for (const [level, dim] of [[127, 0.5], [51, 0.2]]) {
      setAll(node, { onOff: 1, level });
      await home.tick(5 * MINUTE);
      assert.deepEqual([device.get('onoff'), device.get('dim')], [true, dim]);
    }
    assert.deepEqual(seen, ['onoff true', 'dim 0.5', 'dim 0.2']);
  });

  for (const model of ['silentColorLight', 'colorLight', 'xyColorLight']) {
    it(`does not take what Homey asked of a ${model} for news at a later poll`, async () => {
      const { home, seen, set } = await pairWatched(model);
      for (const wish of [{ dim: 0.333, light_hue: 0.123, light_saturation: 0.777 }, { light_temperature: 0.456 }, { dim: 0 }]) {
        await set(wish);
        await home.tick(HOUR);
      }
      assert.deepEqual(seen, []);
    });
  }

  it('does not take a long fade of a bulb that refuses to report for news', async () => {
    const { home, node, device, seen, set } = await pairWatched('silentColorLight');
    for (const [dim, onoff] of [[0.8, true], [0, false]]) {
      await set({ dim }, { duration: 12 * MINUTE });
      await home.tick(HOUR);
      assert.deepEqual([device.get('onoff'), seen], [onoff, []]);
    }
    await set({ onoff: true });
    assert.deepEqual([node.get('level'), device.get('dim'), seen], [203, 0.8, []]);
  });

  it('asks a bulb that refuses to report three times, and then only polls, with one frame for each cluster', async () => {
    const { home, sent } = await pair('silentColorLight');
    await home.tick(8 * HOUR);
    assert.equal(configurations(sent()).length, 2 * 8);
    await home.tick(DAY);
    const frames = sent();
    assert.deepEqual(configurations(frames), []);
    assert.ok(Math.abs(frames.length - (3 * DAY) / (5 * MINUTE)) <= 3, `${frames.length} frames`);
  });

  it('does not poll a plug that reports', async () => {
    const { home, sent } = await pair('plug');
    await home.tick(2 * DAY);
    assert.deepEqual(sent(), []);
  });

  it('does not ask the relay for reports, which it would never answer', async () => {
    const { home, set, sent } = await pair('relay');
    for (const onoff of [true, false, true]) {
      await set({ onoff });
      await home.tick(MINUTE);
    }
    assert.deepEqual(configurations(sent()), []);
  });

  it('gives up on a request that a node within reach ignores', async () => {
    const { home, set, sent } = await pair('dimmableLight', { prepare: ({ refuses }) => Object.assign(refuses, { reporting: 'NO_ANSWER' }) });
    await home.tick(DAY);
    sent();
    await set({ onoff: true });
    await home.tick(DAY);
    assert.deepEqual(configurations(sent()), []);
  });

  it('stops asking for a value that the node does not have', async () => {
    const { energy, ...attributes } = MODELS.plug.attributes;
    const { home, sent } = await pair({ ...MODELS.plug, attributes });
    await home.tick(8 * HOUR);
    sent();
    await home.tick(DAY);
    assert.deepEqual(sent(), []);
  });

  it('sets up a plug that comes back without a word, within half an hour', async () => {
    const { home, node, device } = await pair('plug', unplugged);
    await home.tick(3 * DAY);
    node.connection.powered = true;
    await home.tick(31 * MINUTE);
    assert.deepEqual([device.get('measure_voltage'), node.reported.length], [230, 5]);
  });

  it('keeps a door sensor that is left alone in the network', async () => {
    const { home, device, change } = await pair('leavingContact');
    await home.tick(2 * DAY);
    await change('zoneStatus', 1);
    assert.equal(device.get('alarm_contact'), true);
  });
});
