'use strict';

const assert = require('node:assert/strict');

const { pair, startHome } = require('./support');

describe('Zigbee plug', () => {
  it('switches on and off', async () => {
    const { node, device, set, sent } = await pair('plug');
    await set({ onoff: true });
    assert.deepEqual([node.get('onOff'), device.get('onoff')], [1, true]);
    await set({ onoff: false });
    assert.deepEqual(sent(), ['1/6 01..01', '1/6 01..00']);
  });

  for (const [title, fault, message] of [
    ['refuses', (node) => Object.assign(node.refuses, { command: 'FAILURE' }), /refused the command \(FAILURE\)/],
    ['has no power', (node) => Object.assign(node.connection, { powered: false }), /did not answer/],
    ['misses the frame', (node) => Object.assign(node.connection, { loseFrames: 1 }), /did not answer/],
  ]) {
    it(`tells the user when it ${title}, and stays off`, async () => {
      const { node, device, set } = await pair('plug');
      fault(node);
      await assert.rejects(set({ onoff: true }), message);
      assert.equal(device.get('onoff'), false);
    });
  }

  it('tells the user after 5 s, also when Homey takes 25 s to give up on the frame', async () => {
    const { node, set } = await pair('plug');
    Object.assign(node.connection, { powered: false, givesUpAfterMs: 25_000 });
    const start = performance.now();
    await assert.rejects(set({ onoff: true }), /did not answer/);
    assert.equal(performance.now() - start, 5000);
  });

  it('does not take a cut-off answer for success', async () => {
    const { home, node, device, hear } = await pair('plug');
    const frames = node.record();
    Object.assign(node, { loseAnswers: 1 }).refuses.command = 'FAILURE';
    const refused = assert.rejects(device.set('onoff', true), /did not answer/);
    await home.tick(50);
    await hear(6, `18${frames[0].hex.slice(2, 4)}0b01`);
    await home.until(refused);
  });

  it('explains a failure in Dutch', async () => {
    const { node, set } = await pair('plug', { home: await startHome({ language: 'nl' }) });
    node.connection.powered = false;
    await assert.rejects(set({ onoff: true }), /gaf geen antwoord/);
  });
});

describe('Zigbee relay', () => {
  async function pairRelay(options) {
    const relay = await pair('relay', options);
    return { ...relay, gangs: [relay.device, ...relay.subDevices] };
  }

  it('switches each gang on its own endpoint', async () => {
    const { home, gangs, sent } = await pairRelay();
    await home.until(gangs[1].set('onoff', true));
    await home.tick(200);
    assert.deepEqual(gangs.map((gang) => gang.get('onoff')), [false, true]);
    await home.until(gangs[0].set('onoff', true));
    assert.deepEqual(sent(), ['2/6 01..01', '1/6 01..01']);
  });

  for (const [kept, attribute] of [[0, 'onOff'], [1, 'onOff2']]) {
    it(`shows a wall switch on gang ${kept + 1} only`, async () => {
      const { gangs, change } = await pairRelay();
      await change(attribute, 1);
      assert.deepEqual(gangs.map((gang) => gang.get('onoff')), [kept === 0, kept === 1]);
    });

    it(`keeps gang ${kept + 1} working when its sibling is deleted`, async () => {
      const { home, node, gangs, change } = await pairRelay();
      await gangs[1 - kept].delete();
      await change(attribute, 1);
      assert.equal(gangs[kept].get('onoff'), true);
      await home.until(gangs[kept].set('onoff', false));
      assert.equal(node.get(attribute), 0);

      node.connection.powered = false;
      node.set(attribute, 1);
      node.announce();
      await home.tick(1000);
      assert.equal(gangs[kept].get('onoff'), true);
      assert.deepEqual(home.errors, []);
    });
  }

  it('works when it is removed and paired again', async () => {
    const { home, gangs } = await pairRelay({ token: 'same' });
    for (const gang of gangs) await gang.delete();
    const again = await pairRelay({ home, token: 'same' });
    await again.set({ onoff: true });
    await again.change('onOff2', 1);
    assert.deepEqual([again.node.get('onOff'), again.gangs[1].get('onoff')], [1, true]);
  });
});

describe('Zigbee blind', () => {
  for (const [position, lift] of [[0, '64'], [1, '00'], [0.707, '1d']]) {
    it(`sends position ${position} as lift 0x${lift}`, async () => {
      const { set, sent } = await pair('blind');
      await set({ windowcoverings_set: position });
      assert.deepEqual(sent(), [`1/258 01..05${lift}`]);
    });
  }

  it('shows where it stops when that is short of the target', async () => {
    const { home, node, device, set } = await pair('blind');
    await set({ windowcoverings_set: 0 });
    await home.tick(2500);
    node.glide('lift', 24, 0);
    await home.tick(200);
    assert.equal(device.get('windowcoverings_set'), 0.76);
  });
});
