'use strict';

const assert = require('node:assert/strict');
const sinon = require('sinon');

const { ModuleLoader } = require('../../.sandboxbuild/runtime/module-loader');
const { HOUR, MODELS, pair, pairZigbee, press, Radio, SETTLE_MS, startHome, unplugged } = require('./support');

const PLUG_REPORTS = ['onOff', 'energy', 'volts', 'milliamps', 'watts'];
const asleep = { prepare: (node) => node.connection.sleep() };
const configurations = (frames) => frames.filter((frame) => frame.includes(' 00..06'));

describe('Zigbee start-up', () => {
  it('loads no radio library until a device needs it', async () => {
    const load = sinon.spy(ModuleLoader.prototype, 'load');
    const libraries = () => load.args.flat().filter((file) => /zigbee-clusters|homey-zigbeedriver|lib.drivers.zigbee/.test(file));
    try {
      const home = await startHome();
      assert.deepEqual(libraries(), []);
      await pair('relay', { home });
      assert.notDeepEqual(libraries(), []);
    } finally {
      load.restore();
    }
  });

  it('asks for reports of every reading that a node can report', async () => {
    const home = await startHome();
    for (const [model, reported] of Object.entries({
      plug: PLUG_REPORTS,
      whiteLight: ['onOff', 'level', 'mireds'],
      colorLight: ['onOff', 'level', 'mireds', 'hue', 'saturation', 'x', 'y'],
      xyColorLight: ['onOff', 'level', 'x', 'y', 'colorMode'],
      remote: ['battery'],
      blind: ['battery', 'lift'],
      motion: ['battery', 'temperature', 'light', 'occupancy'],
      contact: ['battery'],
      climate: ['battery', 'temperature', 'humidity'],
    })) assert.deepEqual((await pair(model, { home })).node.reported, reported, model);
  });

  it('finds the endpoint on the node', async () => {
    const earlier = { endpoints: { 1: { clusters: [0] }, 3: { clusters: [6], bindings: [6] } } };
    const attributes = { onOff: { ...MODELS.plug.attributes.onOff, endpoint: 3 } };
    const { set, sent } = await pair({ ...MODELS.plug, endpoints: { 1: [0], 3: [6] }, attributes }, { earlier });
    await set({ onoff: true });
    assert.deepEqual(sent(), ['3/6 01..01']);
  });

  it('reads each cluster once at a restart, shows what changed, and does not configure again', async () => {
    const { home, node, device, sent } = await pair('plug');
    home.powerOff();
    node.set('onOff', 1);
    await home.tick(1000);
    await home.powerOn();
    await home.tick(SETTLE_MS);
    assert.deepEqual(sent(), ['1/6 00..000000', '1/2820 00..000b0505050805', '1/1794 00..000000']);
    assert.equal(device.get('onoff'), true);
  });

  it('shows a report that comes while the first read is still unanswered', async () => {
    const home = await startHome();
    const { node, device } = await pairZigbee(home, 'plug', { prepare: (plug) => Object.assign(plug, { loseAnswers: 1 }) });
    node.send(2820, '18800a0b05292a00');
    await home.tick(50);
    assert.equal(device.get('measure_power'), 42);
  });

  it('tries again by itself when frames get lost', async () => {
    const { home, node } = await pair('plug', { prepare: ({ connection }) => Object.assign(connection, { loseFrames: 2 }) });
    assert.deepEqual(node.reported, []);
    await home.tick(120_000);
    assert.deepEqual(node.reported, PLUG_REPORTS);
  });

  it('sets up reporting after a restart when the first start could not', async () => {
    const { home, node } = await pair('plug', unplugged);
    node.connection.powered = true;
    await home.restart();
    await home.tick(SETTLE_MS);
    assert.deepEqual(node.reported, PLUG_REPORTS);
  });

  it('keeps one timer for a plug that stays away, and sets it up when it answers a command', async () => {
    const { home, node, set } = await pair('plug', unplugged);
    await home.tick(HOUR);
    assert.equal(home.timerCount, 1);
    node.connection.powered = true;
    await set({ onoff: true });
    await home.tick(1000);
    assert.deepEqual(node.reported, PLUG_REPORTS);
  });

  it('sets up a sleeper when it speaks, also after a restart, and runs no timer for it', async () => {
    const { home, node, device } = await pair('remote', asleep);
    await home.restart();
    await home.tick(SETTLE_MS);
    assert.deepEqual([node.reported, home.timerCount], [[], 0]);
    press(node, 'center');
    await home.tick(1000);
    assert.deepEqual([node.reported, device.get('measure_battery')], [['battery'], 100]);
  });

  it('sets up reporting again for a node that joins anew', async () => {
    const { home, node } = await pair('climate');
    node.announce({ forgetReporting: true });
    await home.tick(1000);
    assert.deepEqual(node.reported, ['battery', 'temperature', 'humidity']);
  });

  it('asks again an hour after a refusal, not at every frame', async () => {
    const { home, node, set, sent } = await pair('plug', { prepare: ({ refuses }) => Object.assign(refuses, { reporting: 'INSUFFICIENT_SPACE' }) });
    delete node.refuses.reporting;
    await set({ onoff: true });
    assert.deepEqual(configurations(sent()), []);
    await home.tick(HOUR);
    await set({ onoff: false });
    assert.deepEqual(node.reported, PLUG_REPORTS);
  });

  it('starts thirty plugs without a collision', async () => {
    const home = await startHome();
    const radio = new Radio(home.timers, { collisions: true });
    const plugs = [];
    for (let count = 0; count < 30; count += 1) plugs.push(await pairZigbee(home, 'plug', { radio }));
    await home.tick(SETTLE_MS);
    await home.restart();
    await home.tick(SETTLE_MS);
    assert.equal(radio.lost, 0);
    for (const { node } of plugs) assert.deepEqual(node.reported, PLUG_REPORTS);
  });

  it('is not held up for long by a node that is silent', async () => {
    const home = await startHome();
    await pairZigbee(home, 'climate', asleep);
    const { node } = await pairZigbee(home, 'plug');
    await home.tick(1000);
    assert.deepEqual(node.reported, PLUG_REPORTS);
  });

  it('sends nothing more for a device that is deleted', async () => {
    const { home, node, device, sent } = await pair('plug', unplugged);
    await device.delete();
    node.announce();
    await home.tick(HOUR);
    assert.deepEqual([sent(), home.timerCount, home.errors], [[], 0, []]);
  });

  it('is unavailable when a climate sensor calls itself a door sensor', async () => {
    const disguise = { driverId: 'zigbee_contact', manufacturerName: 'eWeLink', productId: 'DS01', alsoBinds: [1280] };
    const { device } = await pair({ ...MODELS.climate, ...disguise });
    assert.equal(device.available, false);
    assert.match(device.unavailableMessage, /another kind of device/);
  });

  it('is unavailable when its start fails', async () => {
    const home = await startHome();
    home.require('./drivers/zigbee_plug/lazy-device').prototype.listen = () => assert.fail('broken driver');
    const { device } = await pair('plug', { home });
    assert.equal(device.available, false);
    assert.match(device.unavailableMessage, /could not be started/);
  });

  it('still switches a plug that lacks its meter', async () => {
    const { node, set } = await pair({ ...MODELS.plug, endpoints: { 1: [0, 6] }, alsoBinds: [1794, 2820] });
    await set({ onoff: true });
    assert.deepEqual([node.get('onOff'), node.reported], [1, ['onOff']]);
  });

  describe('of a door sensor', () => {
    it('enrols it without waiting for its request', async () => {
      const { device, change } = await pair('contact');
      await change('zoneStatus', 1);
      assert.equal(device.get('alarm_contact'), true);
    });

    it('answers its request to enrol', async () => {
      const { hear, sent } = await pair('contact');
      await hear(1280, '19070115000000');
      assert.deepEqual(sent(), ['1/1280 01..000001']);
    });

    it('answers again when that answer gets lost', async () => {
      const { home, node, hear } = await pair('contact');
      node.set('enrolled', 0);
      node.connection.loseFrames = 1;
      await hear(1280, '19070115000000');
      await home.tick(SETTLE_MS);
      assert.equal(node.get('enrolled'), 0);
      await hear(1280, '194200010000010000');
      assert.equal(node.get('enrolled'), 1);
    });
  });
});
