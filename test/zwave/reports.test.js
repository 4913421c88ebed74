'use strict';

const assert = require('node:assert/strict');
const fc = require('fast-check');

const { pair } = require('./support');

/** What it is, the model, the frame, and all that it may change. */
const REPORTS = [
  ['on', 'plug', '2503ff', { onoff: true }],
  ['on in version 2', 'plug', '2503ffff00', { onoff: true }, { versions: { SWITCH_BINARY: 2 } }],
  ['an unknown switch state', 'plug', '2503fe', {}],
  ['watts as a sensor value', 'plug', '3105042200f5', { measure_power: 24.5 }, { versions: { SENSOR_MULTILEVEL: 4 } }],
  ['watts as a meter value', 'plug', '3202213200f50000', { measure_power: 24.5 }],
  ['power in Btu per hour', 'plug', '3105042a00f5', {}],
  ['energy', 'plug', '32022144000004d20000', { meter_power: 12.34 }],
  ['negative energy', 'plug', '32022144800000010000', {}],
  ['watts', 'dimmer', '3202213201f40000', { measure_power: 50 }],
  ['volts, whose scale looks like kWh in its low bits', 'dimmer', '3202a1425efa00795ef9', {}],
  ['a level', 'dimmer', '260328', { onoff: true, dim: 0.4 }],
  ['a level in version 4', 'dimmer', '2603282800', { onoff: true, dim: 0.4 }, { versions: { SWITCH_MULTILEVEL: 4 } }],
  ['level 0xFF', 'dimmer', '2603ff', { onoff: true, dim: 1 }],
  ['the unknown level 0xFE', 'dimmer', '2603fe', {}],
  ['the reserved level 100', 'dimmer', '260364', {}],
  ['the top position in version 3', 'shutter', '260363', { windowcoverings_set: 1 }, { versions: { SWITCH_MULTILEVEL: 3 } }],
  ['a position', 'shutter', '2603464600', { windowcoverings_set: 0.71 }],
  ['a position from the lift', 'shutter', '2603464600', { windowcoverings_set: 0.71 }, { endpoint: 1 }],
  ['a tilt from the slats', 'shutter', '2603141400', { windowcoverings_tilt_set: 0.2 }, { endpoint: 2 }],
  ['an unknown position', 'shutter', '2603fefe00', {}],
  ['an unknown tilt', 'shutter', '2603fefe00', {}, { endpoint: 2 }],
  ['energy', 'shutter', '32022144000004d20000', { meter_power: 12.34 }],
  ['on from the first output', 'switch', '2503ff', { onoff: true }, { endpoint: 1 }],
  ['motion', 'motion', '7105000000ff070800', { alarm_motion: true }],
  ['motion in version 3', 'motion', '7105000000ff070800', { alarm_motion: true }, { versions: { NOTIFICATION: 3 } }],
  ['a removed cover', 'motion', '7105000000ff070300', { alarm_tamper: true }],
  ['being moved', 'motion', '7105000000ff070900', { alarm_tamper: true }],
  ['event 8 of another type', 'motion', '7105000000ff080800', {}],
  ['light', 'motion', '3105030a008f', { measure_luminance: 143 }],
  ['light in percent', 'motion', '310503020032', {}],
  ['frost', 'motion', '31050122ffc9', { measure_temperature: -5.5 }],
  ['Fahrenheit', 'motion', '3105012a02bc', { measure_temperature: 21.111 }],
  ['an impossible temperature', 'motion', '310501228000', {}],
  ['a low battery warning', 'button', '8003ff', { measure_battery: 1 }],
  ['an empty battery', 'lock', '800300', { measure_battery: 0 }],
  ['a battery level of 108', 'motion', '80036c', {}],
  ['locked', 'lock', '6203ff0000fefe', { locked: true }],
  ['locked in version 1', 'lock', '6203ff0000fefe', { locked: true }, { versions: { DOOR_LOCK: 1 } }],
  ['a reserved lock mode', 'lock', '6203770000fefe', {}],
];

describe('Z-Wave reports', () => {
  for (const [what, model, frame, changes, { versions, endpoint } = {}] of REPORTS) {
    it(`the ${model} ${Object.keys(changes).length > 0 ? 'shows' : 'drops'} ${what}, and makes nothing else of part of it`, async () => {
      const { home, device, hear } = await pair(model, { versions });
      const before = device.values;
      const after = { ...before, ...changes };
      for (let length = 2; length < frame.length; length += 2) {
        await hear(frame.slice(0, length), endpoint);
        for (const [id, value] of Object.entries(device.values)) assert.ok(value === before[id] || value === after[id], `${id} is ${value}`);
      }
      await hear(frame, endpoint);
      assert.deepEqual(device.values, after);
      assert.deepEqual(home.errors, []);
    });
  }

  it('shows zero watts, also from an endpoint', async () => {
    const plug = await pair('plug', { versions: { SENSOR_MULTILEVEL: 4 } });
    await plug.hear('3105042200f5');
    await plug.hear('310504220000');
    assert.equal(plug.device.get('measure_power'), 0);

    const shutter = await pair('shutter');
    await shutter.hear('3202213201f40000', 1);
    assert.equal(shutter.device.get('measure_power'), 50);
    await shutter.hear('32022132000000000000', 1);
    assert.equal(shutter.device.get('measure_power'), 0);
  });

  it('drops a report with the fields of another version, and one without fields', async () => {
    const { home, device, node } = await pair('plug', { versions: { SWITCH_BINARY: 2 } });
    const before = device.values;
    for (const [id, commandClass] of Object.entries(node.homeyNode.CommandClass)) {
      const name = `${id.replace('COMMAND_CLASS_', '')}_REPORT`;
      for (const report of [{ Value: 'on/enable' }, {}, null, undefined]) commandClass.emit('report', { name }, report);
    }
    await home.tick();
    assert.deepEqual([device.values, home.errors], [before, []]);
  });

  it('shows a full battery', async () => {
    const { device, hear } = await pair('motion', { prepare: ({ sensors }) => Object.assign(sensors, { battery: 5 }) });
    await hear('800364');
    assert.equal(device.get('measure_battery'), 100);
  });

  it('drops a value that is shorter than its stated size', async () => {
    const { device, hear } = await pair('plug');
    const before = device.values;
    for (const frame of ['320221440000', '32022140', '320221470000000100000001', '31050424ff', '31050420']) await hear(frame);
    assert.deepEqual(device.values, before);
  });

  it('ends only the alarm that an idle event names, and none when that is cut off', async () => {
    const { device, hear } = await pair('motion');
    const alarms = () => [device.get('alarm_motion'), device.get('alarm_tamper')];
    for (const frame of ['7105000000ff070800', '7105000000ff070300', '7105000000ff0700', '7105000000ff070001']) await hear(frame);
    assert.deepEqual(alarms(), [true, true]);
    await hear('7105000000ff07000108');
    assert.deepEqual(alarms(), [false, true]);
    await hear('7105000000ff070000');
    assert.deepEqual(alarms(), [false, false]);
  });

  for (const model of ['plug', 'dimmer', 'switch', 'motion', 'lock', 'shutter', 'button']) {
    it(`the ${model} neither throws nor shows an impossible value, whatever bytes it gets`, async () => {
      const { home, device, node } = await pair(model);
      const anyByte = fc.oneof(fc.nat(255), fc.nat(9), fc.constantFrom(0x21, 0x22, 0x32, 0x44, 0xfe, 0xff));
      const anyReport = fc.tuple(
        fc.constantFrom('2503', '2603', '3105', '3202', '5b03', '6203', '7105', '7105000000ff', '8003'),
        fc.array(anyByte, { maxLength: 10 }),
        fc.constantFrom(0, ...Object.keys(node.model.endpoints ?? {}).map(Number)),
      );
      home.events.on('capability', (name, id, value) => {
        const { min = -60, max = 1e6 } = device.definitionOf(id);
        assert.ok(typeof value !== 'number' || (value >= min && value <= max), `${id} is ${value}`);
      });
      fc.assert(fc.property(anyReport, ([start, bytes, endpoint]) => node.send(start + Buffer.from(bytes).toString('hex'), endpoint)), { numRuns: 3000 });
      await home.tick();
      assert.deepEqual(home.errors, []);
    });
  }
});
