'use strict';

const assert = require('node:assert/strict');
const fc = require('fast-check');

const { MODELS, pair, setAll, startHome } = require('./support');

const le16 = (value) => Buffer.of(value & 0xff, (value >> 8) & 0xff).toString('hex');

// Model, cluster, frame, and the capabilities that change.
const VALID = Object.entries({
  'a plug that is switched on': ['plug', 6, '18010a00001001', { onoff: true }],
  'volts, milliamps and watts in one report': ['plug', 2820, '184a0a050521eb0008052115000b05290000', { measure_voltage: 235, measure_current: 0.021 }],
  'a load of 1840 W': ['plug', 2820, `18010a0b0529${le16(1840)}`, { measure_power: 1840 }],
  'energy in hundredths, without a divisor': ['plug', 1794, '18010a000025d20400000000', { meter_power: 12.34 }],
  'energy by the divisor of the plug': ['plugWithDivisor', 1794, '18010a000025d20400000000', { meter_power: 1.234 }],
  'half brightness': ['dimmableLight', 8, '18010a0000207f', { dim: 0.5 }],
  'the faintest level': ['dimmableLight', 8, '18010a00002001', { dim: 0.01 }],
  'a closed blind': ['blind', 258, '08410a08002064', { windowcoverings_set: 0 }],
  'a blind that is 30 percent closed': ['blind', 258, '08410a0800201e', { windowcoverings_set: 0.7 }],
  motion: ['motion', 1030, '08050a00001801', { alarm_motion: true }],
  darkness: ['motion', 1024, '08430a0000210000', { measure_luminance: 0 }],
  '1000 lux': ['motion', 1024, `08430a000021${le16(30001)}`, { measure_luminance: 1000 }],
  'an open door, with a byte too many': ['contact', 1280, '19420001000042000002', { alarm_contact: true }],
  'the battery of a door sensor': ['contact', 1, '18010a21002076', { measure_battery: 59 }],
  humidity: ['climate', 1029, '18450a0000213a11', { measure_humidity: 44.1 }],
  'a temperature': ['climate', 1026, '08450a000029ef07', { measure_temperature: 20.31 }],
  'a report with reserved bits in its header': ['climate', 1026, 'e8450a000029ef07', { measure_temperature: 20.31 }],
  'zero degrees': ['climate', 1026, '185c0a0000290000', { measure_temperature: 0 }],
  frost: ['climate', 1026, `185c0a000029${le16(-1250)}`, { measure_temperature: -12.5 }],
  'a battery in half percent': ['climate', 1, '18010a21002076', { measure_battery: 59 }],
  'the whole record before a cut-off one': ['plug', 2820, '184a0a050521eb000b052930', { measure_voltage: 235 }],
  'a reading behind an attribute that the library cannot parse': ['climate', 1026, '18010a00f01801000029ef07', { measure_temperature: 20.31 }],
});

const INVALID = Object.entries({
  'the invalid temperature': ['climate', 1026, '18010a0000290080'],
  'the -100 degrees of a failing sensor': ['climate', 1026, '180d0a000029f0d8'],
  'the invalid humidity': ['climate', 1029, '18010a000021ffff'],
  'the invalid light level': ['motion', 1024, '18010a000021ffff'],
  'an unknown battery level': ['climate', 1, '18480a210020ff'],
  'an unknown IKEA battery level': ['remote', 1, '18480a210020ff'],
  'an unknown position': ['blind', 258, '18010a080020ff'],
  'an unknown on/off state': ['plug', 6, '18010a000010ff'],
  'invalid volts, milliamps and watts': ['plug', 2820, '18010a050521ffff080521ffff0b05290080'],
  'the invalid energy': ['plug', 1794, '18010a000025ffffffffffff'],
  'more energy than a plug can pass': ['plug', 1794, '18010a000025000000000100'],
  'more light than the sun gives': ['motion', 1024, '18010a000021feff'],
  'an invalid hue and white': ['colorLight', 768, '18010a000020ff0700210000'],
  'a value of another size than its attribute': ['climate', 1026, '18010a00002815'],
  "a maker's attribute with the id of a standard one": ['climate', 1026, '1c5f11010a0000290100'],
  'a list of discovered attributes': ['plug', 1794, '18160d01000025000218000330030318060318'],
});

describe('Zigbee readings', () => {
  for (const [title, [model, cluster, hex, changes]] of VALID) {
    it(`shows ${title}`, async () => {
      const { device, hear } = await pair(model);
      const before = device.values;
      await hear(cluster, hex);
      assert.deepEqual(device.values, { ...before, ...changes });
    });
  }

  for (const [divisors, values] of [[[10, 10, 100], [60.5, 230.1, 0.26]], [[1, 1, 1], [605, 2301, 0.026]]]) {
    it(`scales power, voltage and current when the plug's divisors are ${divisors}`, async () => {
      const scales = [0x0605, 0x0601, 0x0603].map((id, index) => [`divisor${index}`, { cluster: 2820, id, type: 0x21, value: divisors[index] }]);
      const model = { ...MODELS.plug, attributes: { ...MODELS.plug.attributes, ...Object.fromEntries(scales) } };
      const { device } = await pair(model, { prepare: (node) => setAll(node, { watts: 605, volts: 2301, milliamps: 26 }) });
      assert.deepEqual(['measure_power', 'measure_voltage', 'measure_current'].map((id) => device.get(id)), values);
    });
  }

  it('shows an energy count beyond 32 bits', async () => {
    const { device, hear } = await pair('plugWithDivisor', { prepare: (node) => node.set('divisor', 1_000_000) });
    await hear(1794, '18010a000025000000000100');
    assert.equal(device.get('meter_power'), 4294.967296);
  });

  for (const [title, [model, cluster, hex]] of INVALID) {
    it(`drops ${title}`, async () => {
      const { home, device, hear } = await pair(model);
      const before = device.values;
      await hear(cluster, hex);
      assert.deepEqual(device.values, before);
      assert.deepEqual(home.errors, []);
    });
  }

  for (const [model, cluster, hex, start] of [
    ['climate', 1026, '18010a000029ef07', {}],
    ['plug', 1794, '18010a000025d20400000000', { energy: 500 }],
    ['plug', 6, '18010a00001000', { onOff: 1 }],
    ['motion', 1030, '18010a00001800', { occupancy: 1 }],
    ['blind', 258, '18010a08002000', { lift: 40 }],
    ['contact', 1280, '1942000000', { zoneStatus: 9 }],
  ]) {
    it(`drops a frame of a ${model} on cluster ${cluster} wherever it is cut off`, async () => {
      const { device, hear } = await pair(model, { prepare: (node) => setAll(node, start) });
      const before = device.values;
      for (let length = 0; length < hex.length; length += 2) {
        await hear(cluster, hex.slice(0, length));
        assert.deepEqual(device.values, before, hex.slice(0, length));
      }
      await hear(cluster, hex);
      assert.notDeepEqual(device.values, before);
    });
  }

  it('drops a cut-off answer to a read', async () => {
    const { home, node, device, hear } = await pair('climate');
    const frames = node.record();
    node.loseAnswers = 1;
    node.connection.wake();
    await home.restart();
    await home.tick(100);
    assert.deepEqual(frames.map(({ cluster, hex }) => [cluster, hex]), [[1026, '0001000000']]);
    await hear(1026, '18010100000029ef');
    assert.equal(device.get('measure_temperature'), 21);
    await hear(1026, '18010100000029ef07');
    assert.equal(device.get('measure_temperature'), 20.31);
  });

  it('lets through the list of attributes of an SP 120, which has no multiplier or divisor', async () => {
    const { home, node, device, hear } = await pair('plug');
    const frames = node.record();
    node.loseAnswers = 1;
    const { metering } = device.instance.zclNode.endpoints[1].clusters;
    const discovery = metering.discoverAttributes();
    await home.tick(50);
    await hear(1794, `18${frames[0].hex.slice(2, 4)}0d01000025000218000330030318060318`);
    const ids = (await discovery).map((found) => metering.constructor.attributes[found]?.id ?? found);
    assert.deepEqual(ids, [0, 512, 768, 771, 774]);
  });

  it('survives noise on every cluster of every model', async () => {
    const noise = fc.sample(fc.tuple(
      fc.constantFrom('18010a', '08020a0000', '180301', '1904', '0105', '057c1106', ''),
      fc.uint8Array({ maxLength: 12 }),
    ), { numRuns: 60, seed: 1 }).map(([start, bytes]) => start + Buffer.from(bytes).toString('hex'));

    const home = await startHome();
    for (const model of Object.values(MODELS)) {
      const { node, device } = await pair(model, { home });
      const [{ clusters, bindings }] = Object.values(device.manifest.zigbee.endpoints);
      for (const cluster of new Set([...clusters, ...bindings])) noise.forEach((hex) => node.send(cluster, hex));
      await home.tick(60_000);
      assert.deepEqual([device.available, home.errors], [true, []], model.productId);
    }
  });

  it('shows level 255 as fully bright', async () => {
    const { device, hear } = await pair('colorLight', { prepare: (node) => node.set('level', 100) });
    await hear(8, '18490a000020ff');
    assert.equal(device.get('dim'), 1);
  });

  it('shows the end of motion, and a door that closes', async () => {
    const sensor = await pair('motion', { prepare: (node) => node.set('occupancy', 1) });
    await sensor.hear(1030, '08050a00001800');
    assert.equal(sensor.device.get('alarm_motion'), false);

    const door = await pair('contact', { home: sensor.home });
    await door.hear(1280, '19420001000042000002');
    await door.hear(1280, '19420000000042000002');
    assert.equal(door.device.get('alarm_contact'), false);
  });

  it('acknowledges a report that asks for it, and each repeat of it', async () => {
    const { node, hear } = await pair('climate');
    const frames = node.record();
    await hear(1026, '08450a000029ef07');
    await hear(1026, '08450a000029ef07');
    assert.deepEqual(frames.map(({ hex }) => hex), ['10450b0a00', '10450b0a00']);
  });

  it('does not let a late repeat undo a newer state', async () => {
    const { device, hear } = await pair('contact');
    await hear(1280, '194200010000010000');
    await hear(1280, '194300000000010000');
    await hear(1280, '194200010000010000');
    assert.equal(device.get('alarm_contact'), false);
  });

  it('shows a report that carries the number of a waiting command, and still waits for the real answer', async () => {
    const { home, node, device, hear } = await pair('plug');
    const frames = node.record();
    node.loseAnswers = 1;
    const command = device.set('onoff', false);
    command.catch(() => {});
    await home.tick(50);
    await hear(6, `18${frames[0].hex.slice(2, 4)}0a00001001`);
    assert.equal(device.get('onoff'), true);
    await assert.rejects(home.until(command), /did not answer/);
  });

  describe('of an IKEA battery', () => {
    for (const [firmware, percent] of [['2.2.009', 59], ['1.2.214', 59], ['2.3.087', 59], ['2.4.5', 30], ['24.4.13', 30], ['', 30]]) {
      for (const model of ['remote', 'blind']) {
        it(`reads 59 as ${percent}% on a ${model} with firmware "${firmware}"`, async () => {
          const { device, hear } = await pair(model, { prepare: (node) => node.set('firmware', firmware) });
          await hear(1, '08180a2100203b');
          assert.equal(device.get('measure_battery'), percent);
        });
      }
    }

    for (const [firmware, percent] of [['24.4.11', 60], ['24.4.13', 30], ['24.10.0', 30]]) {
      it(`reads 60 as ${percent}% on a TREDANSEN with firmware ${firmware}`, async () => {
        const model = { ...MODELS.blind, productId: 'TREDANSEN block-out cellul blind' };
        const { device } = await pair(model, { prepare: (node) => setAll(node, { firmware, battery: 60 }) });
        assert.equal(device.get('measure_battery'), percent);
      });
    }

    it('follows the standard when the node names no firmware', async () => {
      const { device } = await pair({ ...MODELS.remote, attributes: { battery: MODELS.remote.attributes.battery } });
      assert.equal(device.get('measure_battery'), 100);
    });

    it('shows nothing until the firmware is known', async () => {
      const { node, device, hear } = await pair('remote', { prepare: (remote) => remote.connection.sleep() });
      node.connection.loseFrames = 100;
      await hear(1, '18180a2100203b');
      assert.equal(device.get('measure_battery'), null);
    });

    it('changes scale after a firmware update', async () => {
      const { home, node, device, change } = await pair('blind', { prepare: (blind) => blind.set('firmware', '2.2.009') });
      node.set('firmware', '24.4.13');
      node.announce();
      await home.tick(1000);
      await change('battery', 80);
      assert.equal(device.get('measure_battery'), 40);
    });
  });
});
