'use strict';

const assert = require('node:assert/strict');

const { MINUTE, MODELS, pair, pairWatched, setAll } = require('./support');

const on = { prepare: (node) => node.set('onOff', 1) };
const stateOf = (node, ...names) => names.map((name) => node.get(name));

/** Like the cards of one Flow, of which only those in `durations` have one. */
async function setWith({ home, device }, wish, durations) {
  await home.until(Promise.all(Object.entries(wish).map(([id, value]) => device.set(id, value, { duration: durations[id] }))));
}

describe('An IKEA bulb', () => {
  for (const [model, color, attribute, raw] of [
    ['whiteLight', { light_temperature: 0 }, 'mireds', 250],
    ['xyColorLight', { light_hue: 2 / 3, light_saturation: 1 }, 'x', 9830],
  ]) {
    it(`reaches both its brightness and ${Object.keys(color)[0]}`, async () => {
      const { home, node, device, set } = await pair(model, on);
      await set({ dim: 0.2, ...color });
      await home.tick(3000);
      assert.deepEqual([...stateOf(node, 'level', attribute), device.get('dim')], [51, raw, 0.2]);
    });
  }

  it('fades up from off in the white that goes with it, and can be switched off on the way', async () => {
    const bulb = await pair('whiteLight');
    const { home, node, set } = bulb;
    await setWith(bulb, { dim: 0.8, light_temperature: 0 }, { dim: 10 * MINUTE });
    await home.tick(5 * MINUTE);
    assert.deepEqual(stateOf(node, 'onOff', 'mireds'), [1, 250]);
    assert.ok(node.get('level') < 150, `level ${node.get('level')}`);
    await set({ onoff: false });
    assert.equal(node.get('onOff'), 0);
  });

  for (const [title, duration, wait] of [['its own', undefined, 0], ['a long', MINUTE, 20_000]]) {
    it(`finishes ${title} fade when a white comes in the middle of it`, async () => {
      const bulb = await pair('whiteLight', on);
      await setWith(bulb, { dim: 0.2 }, { dim: duration });
      await bulb.home.tick(wait);
      await bulb.set({ light_temperature: 0 });
      await bulb.home.tick(41_000);
      assert.deepEqual(stateOf(bulb.node, 'level', 'mireds'), [51, 250]);
    });
  }

  it('is not switched on again by a white, when a fade was ended from outside', async () => {
    const { node, set, change } = await pair('whiteLight', on);
    await set({ dim: 0.2 }, { duration: MINUTE });
    await change('onOff', 0);
    await set({ light_temperature: 0 });
    assert.equal(node.get('onOff'), 0);
  });

  for (const restarts of [false, true]) {
    it(`goes off during a fade of its white${restarts ? ', also after a restart' : ''}`, async () => {
      const { home, node, set } = await pair('whiteLight', on);
      await set({ light_temperature: 0 }, { duration: 10 * MINUTE });
      if (restarts) await home.restart();
      await home.tick(MINUTE);
      assert.equal(node.isGliding('mireds'), true);
      await set({ onoff: false });
      assert.equal(node.get('onOff'), 0);
    });
  }

  describe('that knows only X and Y', () => {
    // The red and green of sRGB, and the black body at 2000 K and 6536 K.
    for (const [wish, point] of [
      [{ light_hue: 0, light_saturation: 1 }, [0.64, 0.33]],
      [{ light_hue: 1 / 3, light_saturation: 1 }, [0.3, 0.6]],
      [{ light_temperature: 1 }, [0.527, 0.413]],
      [{ light_temperature: 0 }, [0.313, 0.323]],
    ]) {
      it(`gets ${JSON.stringify(wish)} as ${point}`, async () => {
        const { node, set } = await pair('xyColorLight', on);
        await set(wish);
        stateOf(node, 'x', 'y').forEach((raw, axis) => assert.ok(Math.abs(raw / 65536 - point[axis]) < 0.001, `${raw / 65536}`));
      });
    }

    it('still shows the colour or the white that it was given, once it has been read', async () => {
      const { home, device, set } = await pair('xyColorLight', on);
      for (const wish of [{ light_temperature: 0.4, light_mode: 'temperature' }, { light_hue: 0.6, light_saturation: 0.7, light_mode: 'color' }]) {
        await set(wish);
        await home.tick(10 * MINUTE);
        assert.deepEqual(device.values, { ...device.values, ...wish });
      }
    });

    it('shows a colour from a linked remote', async () => {
      const { home, node, seen } = await pairWatched('xyColorLight', on);
      setAll(node, { x: 19661, y: 39322 });
      await home.tick(3000);
      assert.deepEqual(seen, ['light_hue 0.33']);
    });
  });
});

describe('A Hue bulb', () => {
  it('fades its white along with its brightness', async () => {
    const bulb = await pair('hueWhiteLight', on);
    await setWith(bulb, { dim: 0.2, light_temperature: 0 }, { dim: 2500 });
    assert.deepEqual(bulb.sent(), ['11/8 01..04331900', '11/768 01..0a99001900']);
  });

  it('shows a new colour and its mode within seconds, when it reports only X and Y', async () => {
    const { attributes } = MODELS.colorLight;
    const silent = Object.fromEntries(['hue', 'saturation'].map((name) => [name, { ...attributes[name], unreportable: true }]));
    const { home, node, device } = await pair({ ...MODELS.colorLight, attributes: { ...attributes, ...silent } }, on);
    setAll(node, { hue: 85, saturation: 254, colorMode: 1, x: 19661, y: 39322 });
    await home.tick(3000);
    assert.deepEqual(['light_hue', 'light_saturation', 'light_mode'].map((id) => device.get(id)), [0.33, 1, 'color']);
  });
});

describe('A bulb that has faded out', () => {
  for (const model of ['dimmableLight', 'whiteLight', 'hueDimmableLight', 'silentColorLight']) {
    for (const [when, wait, restarts] of [['afterwards', 10 * MINUTE], ['halfway', 2500], ['after a restart', 1000, true]]) {
      it(`comes on ${when} at the level from before, as a ${model}`, async () => {
        const { home, node, device, seen, set } = await pairWatched(model);
        await set({ dim: 0.6 });
        await home.tick(10_000);
        await set({ dim: 0 }, { duration: 5000 });
        await home.tick(wait);
        if (restarts) await home.restart().then(() => home.tick(10 * MINUTE));
        await set({ onoff: true });
        await home.tick(10 * MINUTE);
        assert.deepEqual([stateOf(node, 'onOff', 'level'), device.get('onoff'), device.get('dim')], [[1, 152], true, 0.6]);
        if (!restarts) assert.deepEqual(seen, []);
      });
    }
  }

  it('keeps a level that it was given from outside since', async () => {
    const { home, node, set, change } = await pair('dimmableLight', on);
    await set({ dim: 0 }, { duration: 5000 });
    await home.tick(MINUTE);
    for (const [attribute, value] of [['onOff', 1], ['level', 100], ['onOff', 0]]) await change(attribute, value);
    await set({ onoff: true });
    assert.equal(node.get('level'), 100);
  });
});
