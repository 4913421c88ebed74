'use strict';

const assert = require('node:assert/strict');

const { frame } = require('../../.sandboxbuild/particle');
const { MINUTE, SECOND, assertOnlyListening, collectEvents, libraryBoard, readmeBoard, startWith } = require('./support');

const sensor = (values) => readmeBoard({ instances: [{ class: 'sensor', values }] });

function framed(board, data, publishedAt = Date.now() + SECOND, event = 'Homey') {
  return frame({ event, data, coreid: board.id, published_at: new Date(publishedAt).toISOString() });
}

describe('Particle: reports', () => {
  it('become values of the right type, and events in order', async () => {
    const { site, home, board, device } = await startWith(sensor({ alarm_motion: 0, measure_power: 0, thermostat_mode: 'off', speaker_track: '' }));
    const events = await collectEvents(home, device);
    board.publish('{"0":{"alarm_motion":1,"measure_power":"12.50","thermostat_mode":"Heat","speaker_track":7}}');
    board.publish('{"0":{"alarm_motion":"false","measure_power":12.5,"thermostat_mode":"2"}}');
    await site.tick(5 * SECOND);
    assert.deepEqual(device.values, { alarm_motion: false, measure_power: 12.5, thermostat_mode: 'cool', speaker_track: '7' });
    assert.deepEqual(events(), [
      'alarm_motion true', 'measure_power 12.5', 'thermostat_mode heat', 'speaker_track 7', 'alarm_motion false', 'thermostat_mode cool',
    ]);
  });

  it('reach only the device of their instance', async () => {
    const node = () => ({ class: 'sensor', slots: { measure_temperature: { type: 'float', value: 20 } } });
    const { site, board, devices } = await startWith(libraryBoard({ nodes: [node(), node()] }));
    await site.until(board.report('measure_temperature', -3.256, 2));
    await site.tick();
    assert.deepEqual(devices.map((device) => device.get('measure_temperature')), [20, -3.26]);
  });

  it('are ignored when malformed, or not of a paired board', async () => {
    const { site, home, cloud, board, device } = await startWith(sensor({ measure_power: 1, dim: 0.5, onoff: 1, thermostat_mode: 'off' }));
    const events = await collectEvents(home, device);
    const before = device.values;
    for (const data of ['64', '', '{"0":{"measure_power":12', '{"0":{"measure_power":nan}}', '{"0":{"measure_power":""}}',
      '{"0":{"measure_power":null}}', '{"0":{"measure_power":1e999}}', '{"0":{"dim":50}}', '{"0":{"onoff":"perhaps"}}',
      '{"0":{"thermostat_mode":9}}', '{"0":{"meter_gas":3}}', '{"7":{"measure_power":2}}', '{"__proto__":{"measure_power":2}}']) board.publish(data);
    board.publish('{"0":{"measure_power":2}}', 'HomeyDebug');
    cloud.add(readmeBoard()).report('measure_power', 3);
    cloud.streams.write('event: Homey\ndata: not json\n\nevent: Homey\ndata: {"data":null}\n\n');
    await site.tick(SECOND);
    assert.deepEqual([device.values, events(), home.errors], [before, [], []]);
    await assertOnlyListening(site);
  });

  it('count once when repeated, and do not go back in time', async () => {
    const { site, home, cloud, board, device } = await startWith(sensor({ measure_power: 0, button: 0 }));
    const events = await collectEvents(home, device);
    cloud.streams.write(framed(board, '{"0":{"button":true}}').repeat(2));
    cloud.streams.write(framed(board, '{"0":{"measure_power":2}}', Date.now() + 200) + framed(board, '{"0":{"measure_power":1}}', Date.now() + 100));
    await site.tick(SECOND);
    assert.deepEqual(events(), ['button pressed', 'measure_power 2']);
  });

  it('count once however much comes between the repeats, and apart within one millisecond', async () => {
    const { site, home, cloud, board, device } = await startWith(sensor({ button: 0, alarm_contact: 0 }));
    const events = await collectEvents(home, device);
    const burst = ['"button":1', '"alarm_contact":1', '"alarm_contact":0'].map((value) => framed(board, `{"0":{${value}}}`)).join('');
    const chatter = Array.from({ length: 300 }, (_, index) => framed(board, `{"0":{"measure_power":${index}}}`, Date.now() + index)).join('');
    cloud.streams.write(burst + chatter + burst);
    await site.tick(5 * SECOND);
    assert.deepEqual(events(), ['button pressed', 'alarm_contact true', 'alarm_contact false']);
  });

  it('survive a character that is split over two packets', async () => {
    const { site, cloud, board, device } = await startWith(sensor({ speaker_track: '' }));
    const bytes = Buffer.from(framed(board, '{"0":{"speaker_track":"Café"}}'));
    const middle = bytes.indexOf('é') + 1;
    cloud.streams.write(bytes.subarray(0, middle));
    await cloud.settled();
    cloud.streams.write(bytes.subarray(middle));
    await site.tick();
    assert.equal(device.get('speaker_track'), 'Café');
  });

  it('are heard in the very first packet of a stream', async () => {
    const { site, home, cloud, board, device } = await startWith(sensor({ button: 0 }));
    const events = await collectEvents(home, device);
    cloud.streams.greeting = framed(board, '{"0":{"button":1}}');
    cloud.streams.end();
    await site.tick(5 * SECOND);
    assert.deepEqual(events(), ['button pressed']);
  });

  it('are no events when read at start-up, or when they echo a command', async () => {
    const slots = { onoff: { type: 'bool', value: false }, button: { type: 'bool', value: false } };
    const { site, home, board, device } = await startWith(libraryBoard({ nodes: [{ class: 'socket', slots }] }));
    const events = await collectEvents(home, device);
    slots.onoff.value = true;
    await home.restart();
    await home.runAction('queue_configure', { queue: 'events', setting: 'auto_handle', value: '0' });
    await site.tick(10 * SECOND);
    assert.equal(device.get('onoff'), true);
    await site.until(device.set('onoff', false));
    await site.until(device.set('button', true));
    await site.tick(10 * SECOND);
    assert.deepEqual(events(), []);
    await site.until(board.report('button', true));
    await site.tick(SECOND);
    assert.deepEqual(events(), ['button pressed']);
  });

  it('come over one stream for all boards', async () => {
    const { site, cloud } = await startWith(readmeBoard());
    await site.pair(libraryBoard());
    await assertOnlyListening(site);
    assert.equal(cloud.streams.peakOpens, 1);
  });

  describe('asked for', () => {
    it('by a card, which returns once the value is there', async () => {
      const { site, home, board, device, calls } = await startWith(readmeBoard());
      board.values().measure_power = 42;
      const choices = await home.autocomplete('particle_get', 'capability', ' POWER', { device });
      assert.deepEqual(choices, [{ id: 'measure_power', name: 'measure_power' }]);
      await site.until(home.runAction('particle_get', { device, capability: choices[0] }));
      assert.equal(device.get('measure_power'), 42);
      assert.deepEqual(calls(), ['HomeyGet {"i":"0","c":"measure_power"}']);
    });

    it('by a card, which fails when no report follows', async () => {
      const { site, home, device } = await startWith(readmeBoard({ functions: { HomeyGet: () => 1 } }));
      const capability = { id: 'onoff', name: 'onoff' };
      await assert.rejects(site.until(home.runAction('particle_get', { device, capability })), /onoff, but reported no value/);
    });

    it('by polling, which costs what its hint says', async () => {
      const { site, home, cloud, board, device } = await startWith(libraryBoard());
      const events = await collectEvents(home, device);
      const costOfAnHour = async () => {
        const before = cloud.dataOperations;
        await site.tick(60 * MINUTE + 10 * SECOND);
        return cloud.dataOperations - before;
      };
      assert.equal(await costOfAnHour(), 0);

      board.slots().dim.value = 0.75;
      await device.setSettings({ poll_minutes: 15 });
      const monthlyPerValue = ((await costOfAnHour()) / 2) * 24 * 30;
      const { hint } = device.manifest.settings.flatMap((group) => group.children).find(({ id }) => id === 'poll_minutes');
      assert.ok(hint.en.includes(`${monthlyPerValue.toLocaleString('en')} at 15 minutes`));
      assert.deepEqual(events(), ['dim 0.75']);

      await device.setSettings({ poll_minutes: 0 });
      assert.equal(await costOfAnHour(), 0);
    });

    it('by polling that goes on after a restart, and skips an offline board', async () => {
      const { site, home, cloud, board, device } = await startWith(readmeBoard());
      await device.setSettings({ poll_minutes: 1 });
      await home.restart();
      await site.tick(30 * SECOND);
      board.values().measure_power = 9;
      await site.tick(MINUTE);
      assert.equal(device.get('measure_power'), 9);
      board.setOnline(false);
      const before = cloud.dataOperations;
      await site.tick(10 * MINUTE);
      assert.equal(cloud.dataOperations, before);
    });
  });
});
