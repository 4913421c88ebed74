'use strict';

const assert = require('node:assert/strict');

const { decode } = require('../../.sandboxbuild/zwave/command-classes');
const { pair } = require('./support');

const hex = (bytes) => Buffer.from(bytes, 'hex');
const field = (name, raw, value) => ({ [`${name} (Raw)`]: hex(raw), [name]: value });

const SHAPES = [
  ['3105042200f5', 4, 'SENSOR_MULTILEVEL_REPORT', {
    ...field('Sensor Type', '04', 'Power (version 2)'),
    ...field('Level', '22', { Size: 2, Scale: 0, Precision: 1 }),
    'Sensor Value': hex('00f5'),
  }],
  ['3202a1425efa00795ef9', 3, 'METER_REPORT', {
    ...field('Properties1', 'a1', { 'Meter Type': 1, 'Rate Type': 1, 'Scale bit 2': true }),
    ...field('Properties2', '42', { Size: 2, 'Scale bits 10': 0, Precision: 2 }),
    'Meter Value': hex('5efa'),
    ...field('Delta Time', '0079', 121),
    'Previous Meter Value': hex('5ef9'),
  }],
  ['5b03288001', 3, 'CENTRAL_SCENE_NOTIFICATION', {
    ...field('Sequence Number', '28', 40),
    ...field('Properties1', '80', { 'Key Attributes': 'Key Pressed 1 time', 'Slow Refresh': true }),
    ...field('Scene Number', '01', 1),
  }],
  ['5b03680006', 1, 'CENTRAL_SCENE_NOTIFICATION', {
    ...field('Sequence Number', '68', 104),
    ...field('Properties1', '00', { 'Key Attributes': 0 }),
    ...field('Scene Number', '06', 6),
  }],
  ['260363', 3, 'SWITCH_MULTILEVEL_REPORT', field('Value', '63', 99)],
  ['8003ff', 1, 'BATTERY_REPORT', field('Battery Level', 'ff', 'battery low warning')],
];

describe('The simulated Z-Wave node', () => {
  for (const [frame, version, name, report] of SHAPES) {
    it(`gives ${frame} the shape that Homey gives it`, () => {
      assert.deepEqual(decode(hex(frame), version), { command: { value: hex(frame)[1], name }, report });
    });
  }

  it('refuses arguments that do not fit the version', async () => {
    const { node } = await pair('shutter');
    const { SWITCH_MULTILEVEL_SET: set } = node.homeyNode.CommandClass.COMMAND_CLASS_SWITCH_MULTILEVEL;
    for (const args of [{ Value: 1 }, { Value: 1.5, 'Dimming Duration': 'Default' }, { Value: 1, 'Dimming Duration': 3 }, { Value: 1, 'Dimming Duration': 'Factory default' }]) {
      await assert.rejects(set(args), /Invalid value/);
    }
    assert.equal(await set({ Value: 1, 'Dimming Duration': hex('03') }), 'TRANSMIT_COMPLETE_OK');
  });

  it('is silent about its second endpoint without a multi-channel lifeline', async () => {
    const { home, node, endpoints } = await pair('switch');
    node.associations.set(1, 'single');
    node.operate(true, 2);
    await home.tick();
    assert.equal(endpoints[2].get('onoff'), false);
  });

  it('sends only the scenes that its mask allows', async () => {
    const { home, device, node } = await pair('switch');
    const runs = await home.record('zwave_switch_scene', { device, button: 's1', action: 'pressed' });
    await device.setSettings({ scenes_s1: 14 });
    node.press('pressed', 1);
    await home.tick();
    assert.deepEqual(runs, []);
  });

  it('keeps only the last 1,000 transmissions', async () => {
    const { device, node } = await pair('plug');
    for (let count = 0; count < 1100; count++) await device.set('onoff', true);
    assert.equal(node.radio.log.length, 1000);
  });
});
