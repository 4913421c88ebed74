'use strict';

const assert = require('node:assert/strict');

const { MODELS, pair, startHome, setAll, watchQueue } = require('./support');

const on = { prepare: (node) => node.set('onOff', 1) };
const commands = (frames) => frames.filter((frame) => frame.includes(' 01..'));

describe('Zigbee lights', () => {
  for (const [model, endpoint] of [['dimmableLight', 1], ['whiteLight', 1], ['colorLight', 11]]) {
    for (const [wish, frame, onoff] of [
      [{ onoff: true }, '6 01..01', true],
      [{ onoff: false }, '6 01..00', false],
      [{ dim: 0.5 }, '8 01..047fffff', true],
      [{ dim: 0.001 }, '8 01..0402ffff', true],
      [{ dim: 0 }, '6 01..00', false],
      [{ onoff: true, dim: 0.5 }, '8 01..047fffff', true],
      [{ onoff: false, dim: 0.5 }, '6 01..00', false],
      [{ onoff: true, dim: 0 }, '6 01..01', true],
    ]) {
      it(`sends ${JSON.stringify(wish)} to a ${model} as one command`, async () => {
        const { node, device, set, sent } = await pair(model, onoff ? {} : on);
        await set(wish);
        assert.deepEqual(commands(sent()), [`${endpoint}/${frame}`]);
        assert.deepEqual([device.get('onoff'), node.get('onOff')], [onoff, Number(onoff)]);
      });
    }
  }

  it('also debounces where Homey builds the group from single listeners', async () => {
    const { set, sent } = await pair('dimmableLight', { home: await startHome({ nestCapabilityListeners: true }) });
    await set({ onoff: true, dim: 0.5 });
    assert.deepEqual(sent(), ['1/8 01..047fffff']);
  });

  it('fades over the duration of the card', async () => {
    const { set, sent } = await pair('dimmableLight');
    await set({ dim: 1 }, { duration: 2500 });
    assert.deepEqual(sent(), ['1/8 01..04fe1900']);
  });

  it('fades out over the duration of the card, without an event', async () => {
    const { home, node, device, set, sent } = await pair('dimmableLight', { ...on, settings: { event_queue: 'events' } });
    const events = await watchQueue(home, 'events');
    await set({ dim: 0 }, { duration: 60_000 });
    assert.deepEqual(commands(sent()), ['1/8 01..04005802']);
    await home.tick(30_000);
    assert.deepEqual([node.get('onOff'), Math.round(node.get('level') / 25.4)], [1, 5]);
    await home.tick(40_000);
    assert.deepEqual([node.get('onOff'), device.values, events], [0, { onoff: false, dim: 0 }, []]);
  });

  it('does not fade away the brightness of a light that is off', async () => {
    const { set, sent } = await pair('dimmableLight');
    await set({ dim: 0 }, { duration: 60_000 });
    assert.deepEqual(sent(), ['1/6 01..00']);
  });

  it('stays off in Homey when a dim command fails', async () => {
    const { node, device, set } = await pair('dimmableLight');
    node.connection.powered = false;
    await assert.rejects(set({ dim: 0.5 }), /did not answer/);
    assert.deepEqual(device.values, { onoff: false, dim: 1 });
  });

  for (const [title, turnOn] of [['Homey', ({ set }) => set({ onoff: true })], ['a wall switch', ({ change }) => change('onOff', 1)]]) {
    it(`shows the real brightness when ${title} turns on a light that was dimmed to 0`, async () => {
      const light = await pair('dimmableLight');
      await light.set({ dim: 0.6 });
      await light.set({ dim: 0 });
      light.node.report('level');
      await light.home.tick(200);
      assert.deepEqual(light.device.values, { onoff: false, dim: 0 });
      await turnOn(light);
      assert.deepEqual(light.device.values, { onoff: true, dim: 0.6 });
    });
  }

  it('shows the real brightness after on with a dim of 0', async () => {
    const { device, set } = await pair('dimmableLight');
    await set({ onoff: true, dim: 0 });
    assert.deepEqual(device.values, { onoff: true, dim: 1 });
  });

  it('shows outside changes', async () => {
    const { home, node, device } = await pair('colorLight');
    setAll(node, { onOff: 1, level: 127, hue: 127, saturation: 254, colorMode: 1, mireds: 153 });
    await home.tick(1000);
    assert.deepEqual(device.values, { onoff: true, dim: 0.5, light_hue: 0.5, light_saturation: 1, light_temperature: 0, light_mode: 'color' });
  });

  it('shows that it came on after a power cut, also when it does not report', async () => {
    const { home, node, device } = await pair('whiteLight', { prepare: ({ refuses }) => Object.assign(refuses, { reporting: 'FAILURE' }) });
    setAll(node, { onOff: 1, level: 127, mireds: 352 });
    node.announce();
    await home.tick(1000);
    assert.deepEqual(device.values, { onoff: true, dim: 0.5, light_temperature: 0.5 });
  });

  describe('colour', () => {
    for (const [model, wish, frame] of [
      ['colorLight', { light_hue: 0.5, light_saturation: 1, light_mode: 'color' }, '11/768 01..067ffe0000'],
      ['colorLight', { light_saturation: 0.5 }, '11/768 01..06007f0000'],
      ['colorLight', { light_mode: 'color' }, '11/768 01..0600000000'],
      ['colorLight', { light_temperature: 0 }, '11/768 01..0a99000000'],
      ['colorLight', { light_mode: 'temperature', light_temperature: 1, light_hue: 0.3 }, '11/768 01..0af4010000'],
      ['whiteLight', { light_temperature: 0.5 }, '1/768 01..0a60010000'],
    ]) {
      it(`sends ${JSON.stringify(wish)} to a ${model} as one command`, async () => {
        const { set, sent } = await pair(model, on);
        await set(wish);
        assert.deepEqual(sent(), [frame]);
      });
    }

    it('shows the mode that follows from a colour', async () => {
      const { device, set } = await pair('colorLight', on);
      await set({ light_hue: 0.25 });
      assert.equal(device.get('light_mode'), 'color');
    });

    for (const [warmest, sent] of [[370, 370], [0, 454], [0xffff, 454]]) {
      it(`takes ${sent} mireds as the warmest white when the bulb says ${warmest}`, async () => {
        const { node, set } = await pair('whiteLight', { prepare: (bulb) => bulb.set('warmestMireds', warmest) });
        await set({ onoff: true, light_temperature: 0 });
        await set({ light_temperature: 1 });
        assert.equal(node.get('mireds'), sent);
      });
    }

    it('uses the usual range of a bulb that does not tell its own', async () => {
      const { coolestMireds, warmestMireds, ...attributes } = MODELS.whiteLight.attributes;
      const { node, set } = await pair({ ...MODELS.whiteLight, attributes }, on);
      await set({ light_temperature: 0 });
      assert.equal(node.get('mireds'), 250);
    });

    it('never turns a light on, and is there when Homey does', async () => {
      const { home, node, device, set } = await pair('colorLight');
      await set({ light_hue: 0.5, light_saturation: 1 });
      node.report('hue');
      await home.tick(200);
      assert.deepEqual([node.get('onOff'), device.get('onoff'), device.get('light_hue')], [0, false, 0.5]);
      await set({ onoff: true });
      assert.deepEqual(['onOff', 'hue', 'saturation'].map((name) => node.get(name)), [1, 127, 254]);
    });

    it('gives way to off', async () => {
      const { set, sent } = await pair('colorLight', on);
      await set({ onoff: false, light_hue: 0.5 });
      assert.deepEqual(sent(), ['11/6 01..00']);
    });

    it('shows the real colour when a wall switch turns the light on', async () => {
      const { node, device, set, change } = await pair('whiteLight');
      await set({ light_temperature: 0 });
      await change('onOff', 1);
      assert.equal(device.get('light_temperature'), 1);
      await set({ dim: 0.5 });
      assert.equal(node.get('mireds'), 454);
    });
  });
});
