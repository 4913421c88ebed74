'use strict';

const assert = require('node:assert/strict');

const { pair, pairWatched, pairZigbee, press, Radio, SETTLE_MS, startHome, watchQueue, setAll } = require('./support');

const EVENTS = { event_queue: 'events' };

describe('Zigbee commands through a queue', () => {
  async function switchThirtyPlugs(settings) {
    const home = await startHome();
    const radio = new Radio(home.timers, { collisions: true });
    const plugs = [];
    for (let number = 1; number <= 30; number += 1) plugs.push(await pairZigbee(home, 'plug', { name: `Plug ${number}`, radio, settings }));
    await home.tick(SETTLE_MS);

    const recordings = plugs.map(({ node }) => node.record());
    const outcomes = await home.until(Promise.allSettled(plugs.map(({ device }) => device.set('onoff', true))));
    await home.tick(SETTLE_MS);
    return {
      switched: plugs.filter(({ node }) => node.get('onOff') === 1).length,
      failed: outcomes.filter(({ status }) => status === 'rejected').length,
      arrivals: recordings.flat().map(({ at }) => at),
    };
  }

  it('misses some of thirty plugs without a queue', async () => {
    const { switched, failed } = await switchThirtyPlugs({});
    assert.ok(switched > 0 && switched < 30, `${switched} switched`);
    assert.ok(failed >= 30 - switched);
  });

  it('switches all thirty plugs with one, in order', async () => {
    const { switched, failed, arrivals } = await switchThirtyPlugs({ command_queue: 'mesh' });
    assert.deepEqual([switched, failed, new Set(arrivals).size], [30, 0, 30]);
    assert.deepEqual(arrivals, arrivals.toSorted((a, b) => a - b));
  });

  it('repeats a command that was lost, as often as the queue allows', async () => {
    const { home, node, set } = await pair('plug', { settings: { command_queue: 'mesh' } });
    await home.runAction('queue_configure', { queue: 'mesh', setting: 'auto_attempts', value: '3' });
    node.connection.loseFrames = 2;
    await set({ onoff: true });
    assert.equal(node.get('onOff'), 1);
  });

  async function behindBusyQueue(model, options) {
    const paired = await pair(model, { ...options, settings: { command_queue: 'mesh' } });
    await paired.home.runAction('message_place_timed', { queue: 'mesh', message: 'busy', seconds: 3 });
    return paired;
  }

  for (const [title, wishes, frames, values] of [
    ['off and then a dim into one command that ends on', [['onoff', false], ['dim', 0.8]], ['1/8 01..04cbffff'], { onoff: true, dim: 0.8 }],
    ['a dim and then off into off', [['dim', 0.8], ['onoff', false]], ['1/6 01..00'], { onoff: false }],
  ]) {
    it(`merges ${title}`, async () => {
      const { home, device, sent } = await behindBusyQueue('dimmableLight', { prepare: (node) => node.set('onOff', 1) });
      const calls = [];
      for (const wish of wishes) {
        calls.push(device.set(...wish));
        await home.tick(500);
      }
      await home.until(Promise.all(calls));
      await home.tick(200);
      assert.deepEqual(sent(), frames);
      assert.deepEqual(device.values, { ...device.values, ...values });
    });
  }

  it('ends on the later of a waiting colour and a waiting white', async () => {
    const { home, node, device } = await behindBusyQueue('colorLight', { prepare: (bulb) => bulb.set('onOff', 1) });
    const calls = [];
    for (const wish of [['light_temperature', 0.2], ['light_hue', 0.5], ['light_temperature', 0]]) {
      calls.push(device.set(...wish));
      await home.tick(500);
    }
    await home.until(Promise.all(calls));
    assert.deepEqual([node.get('colorMode'), node.get('mireds')], [2, 153]);
  });

  it('withdraws the waiting command of a gang that is deleted, and not that of its sibling', async () => {
    const { home, device, subDevices: [second], sent } = await behindBusyQueue('relay');
    const outcomes = Promise.allSettled([device.set('onoff', true), second.set('onoff', true)]);
    await home.tick(100);
    await device.delete();
    await home.until(outcomes);
    assert.deepEqual(sent(), ['2/6 01..01']);
  });
});

describe('Zigbee events through a queue', () => {
  it('keeps presses in order, once each, while a slow Flow handles them', async () => {
    const { home, node } = await pair('remote', { name: 'Sofa', settings: EVENTS });
    await home.runAction('queue_configure', { queue: 'events', setting: 'auto_handle', value: '2' });
    const runs = await home.record('message_processing', { queue: 'events' });
    node.repeats = 2;
    const presses = [['up', 'pressed'], ['up', 'pressed'], ['center', 'pressed'], ['left', 'held'], ['left', 'released']];
    for (const [button, action] of presses) {
      press(node, button, action);
      await home.tick(60);
    }
    await home.tick(SETTLE_MS);
    assert.deepEqual(runs.map(({ tags }) => [tags.source, tags.subject, tags.message]), presses.map((one) => ['Sofa', ...one]));
  });

  it('places real changes, and no unchanged values', async () => {
    const { home, node, seen, change } = await pairWatched('motion');
    await change('occupancy', 1);
    node.report('occupancy');
    await change('temperature', 2150);
    await change('occupancy', 0);
    await home.tick(2000);
    assert.deepEqual(seen, ['alarm_motion true', 'measure_temperature 21.5', 'alarm_motion false']);
  });

  it('places nothing for what it reads at pairing and at a restart', async () => {
    const { home, node, device, seen } = await pairWatched('colorLight');
    home.powerOff();
    setAll(node, { onOff: 1, level: 127, mireds: 153 });
    await home.tick(1000);
    await home.powerOn();
    await home.tick(60_000);
    assert.deepEqual([device.get('onoff'), device.get('dim'), seen], [true, 0.5, []]);
  });

  it('places a door that opens while the start-up read waits for the sleeping sensor', async () => {
    const { home, seen, change } = await pairWatched('contact');
    await home.restart();
    await home.tick(1000);
    await change('zoneStatus', 1);
    await home.tick(60_000);
    assert.deepEqual(seen, ['alarm_contact true']);
  });

  it('places motion that follows the first report of a sensor that slept through a restart', async () => {
    const { home, node, seen, hear } = await pairWatched('motion');
    await home.restart();
    await home.tick(60_000);
    node.report('battery');
    node.connection.powered = false;
    node.set('occupancy', 1); // its report is lost, and sent again below
    node.connection.powered = true;
    await home.tick(500);
    await hear(1030, '18050a00001801');
    assert.deepEqual(seen, ['alarm_motion true']);
  });

  it('places a lamp that comes on with its wall switch', async () => {
    const { home, node, seen } = await pairWatched('dimmableLight', { prepare: ({ refuses }) => Object.assign(refuses, { reporting: 'FAILURE' }) });
    node.set('onOff', 1);
    node.announce();
    await home.tick(2000);
    assert.deepEqual(seen, ['onoff true']);
  });

  for (const [how, settings] of [['directly', {}], ['through a queue', { command_queue: 'mesh' }]]) {
    describe(`with commands sent ${how}`, () => {
      for (const [model, wish, options] of [
        ['plug', { onoff: true }],
        ['dimmableLight', { dim: 0.333 }],
        ['dimmableLight', { dim: 0.2 }, { duration: 20_000 }],
        ['dimmableLight', { onoff: true, dim: 0 }],
        ['colorLight', { onoff: true, light_hue: 0.123, light_saturation: 0.777 }],
        ['whiteLight', { onoff: true, light_temperature: 0.456 }],
        ['blind', { windowcoverings_set: 0.207 }],
      ]) {
        it(`places no echo of ${JSON.stringify({ ...wish, ...options })}, nor a later report of the same state`, async () => {
          const { home, node, seen, set } = await pairWatched(model, { settings });
          await set(wish, options);
          await home.tick(60_000);
          for (const attribute of node.reported) node.report(attribute);
          await home.tick(2000);
          assert.deepEqual(seen, []);
        });
      }

      it('places an outside change right after a command', async () => {
        const { home, seen, set, change } = await pairWatched('dimmableLight', { settings });
        await set({ dim: 0.5 });
        await change('level', 51);
        await change('onOff', 0);
        await home.tick(2000);
        assert.deepEqual(seen, ['dim 0.2', 'onoff false']);
      });

      it('places a blind that is turned back on its way', async () => {
        const { home, node, seen, set } = await pairWatched('blind', { settings });
        await set({ windowcoverings_set: 0 });
        await home.tick(3000);
        node.glide('lift', 20, 1);
        await home.tick(5000);
        assert.deepEqual(seen, ['windowcoverings_set 0.8']);
      });

      for (const [model, attribute, outside, capability, answer] of [
        ['plug', 'onOff', 1, 'onoff', (message) => message !== 'true'],
        ['dimmableLight', 'level', 51, 'dim', (message) => 1 - message],
        ['blind', 'lift', 90, 'windowcoverings_set', (message) => 1 - message],
      ]) {
        it(`does not feed a Flow that answers each event of a ${model} with the opposite`, async () => {
          const { home, device, seen, sent, change } = await pairWatched(model, { settings });
          await home.addFlow({
            trigger: { card: 'message_processing', args: { queue: 'events' } },
            actions: [({ message }) => device.set(capability, answer(message))],
          });
          await change(attribute, outside);
          await home.tick(120_000);
          assert.deepEqual([seen.length, sent().length, home.flows.errors], [1, 1, []]);
        });
      }
    });
  }

  it('follows a changed queue name at once', async () => {
    const { home, seen, save, change } = await pairWatched('plug');
    const other = await watchQueue(home, 'other');
    await save({ event_queue: 'other' });
    await change('onOff', 1);
    assert.deepEqual([seen, other], [[], ['onoff true']]);
  });

  it("lists a waiting event and a waiting command under the device's name", async () => {
    const { home, device, change } = await pair('plug', { name: 'Kettle', settings: { event_queue: 'both', command_queue: 'both' } });
    await home.runAction('message_place_timed', { queue: 'both', message: 'busy', seconds: 3 });
    await change('watts', 1800);
    const command = device.set('onoff', true);
    await home.tick(100);
    const { messages } = await home.api('GET', '/queue?name=both');
    assert.deepEqual(messages.map(({ source }) => source), ['Kettle', 'Kettle']);
    await home.until(command);
  });
});
