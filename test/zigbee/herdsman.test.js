'use strict';

const assert = require('node:assert/strict');
// Only the frames: the package's main file would load its adapters too.
const Zcl = require('zigbee-herdsman/dist/zspec/zcl');

const { MODELS, pair, startHome } = require('./support');

const decode = ({ cluster, hex }) => {
  const bytes = Buffer.from(hex, 'hex');
  return Zcl.Frame.fromBuffer(cluster, Zcl.Header.fromBuffer(bytes), bytes, {});
};
const read = (frames) => frames.map(decode).map(({ cluster, command, payload }) => [cluster.name, command.name, payload]);

const level = (value, transtime) => ['genLevelCtrl', 'moveToLevelWithOnOff', { level: value, transtime }];
const color = (command, payload) => ['lightingColorCtrl', command, payload];

// Model, wishes with their options, and the commands that they become.
const COMMANDS = [
  ['plug', [[{ onoff: true }], [{ onoff: false }]], [['genOnOff', 'on', {}], ['genOnOff', 'off', {}]]],
  ['blind', [[{ windowcoverings_set: 0.3 }]], [['closuresWindowCovering', 'goToLiftPercentage', { percentageliftvalue: 70 }]]],
  ['hueDimmableLight', [[{ dim: 0.001 }, { duration: 2500 }]], [level(2, 25)]],
  ['colorLight', [[{ light_hue: 0.5, light_saturation: 1 }]], [color('moveToHueAndSaturation', { hue: 127, saturation: 254, transtime: 0 })]],
  ['xyColorLight', [[{ light_hue: 2 / 3 }]], [color('moveToColor', { colorx: 9830, colory: 3932, transtime: 0 })]],
  ['whiteLight', [[{ dim: 0.2, light_temperature: 0 }]], [level(51, 0), color('moveToColorTemp', { colortemp: 250, transtime: 0 })]],
  ['whiteLight', [[{ light_temperature: 0 }, { duration: 60_000 }], [{ onoff: false }]], [
    color('moveToColorTemp', { colortemp: 250, transtime: 600 }), ['genLevelCtrl', 'stop', {}], ['genOnOff', 'off', {}],
  ]],
];

async function pairRecording(model, home) {
  let frames;
  const paired = await pair(model, {
    home,
    prepare: (node) => {
      frames = node.record();
    },
  });
  return { ...paired, frames };
}

describe('What the app sends, as zigbee-herdsman reads it', () => {
  it("sets up every model in whole frames, and asks for reports of standard attributes in the standard's types", async () => {
    const home = await startHome();
    for (const model of Object.keys(MODELS)) {
      const { frames } = await pairRecording(model, home);
      assert.ok(frames.length > 0, model);
      for (const sent of frames) {
        const frame = decode(sent);
        assert.equal(frame.toBuffer().toString('hex'), sent.hex, model);
        if (frame.command.name !== 'configReport') continue;
        for (const { attrId, dataType } of frame.payload) {
          assert.equal(dataType, Object.values(frame.cluster.attributes).find(({ ID }) => ID === attrId).type, `${model} ${sent.hex}`);
        }
      }
    }
  });

  it('asks the door sensor for its battery every one to two hours, and enrols it', async () => {
    const sent = read((await pairRecording('contact')).frames);
    assert.deepEqual(sent[0], ['ssIasZone', 'enrollRsp', { enrollrspcode: 0, zoneid: 1 }]);
    assert.deepEqual(sent.at(-1), ['genPowerCfg', 'configReport', [
      { direction: 0, attrId: 0x21, dataType: Zcl.DataType.UINT8, minRepIntval: 3600, maxRepIntval: 7200, repChange: 2 },
    ]]);
  });

  for (const [model, wishes, commands] of COMMANDS) {
    it(`carries ${JSON.stringify(wishes)} to a ${model}`, async () => {
      const { node, set } = await pair(model);
      const frames = node.record();
      for (const wish of wishes) await set(...wish);
      assert.deepEqual(read(frames), commands);
    });
  }

  it("writes a Hue sensor's sensitivity under its maker's code", async () => {
    const { node, save } = await pair('motion');
    node.connection.wake();
    const frames = node.record();
    await save({ motion_sensitivity: '1' });
    assert.equal(decode(frames[0]).header.manufacturerCode, Zcl.ManufacturerCode.SIGNIFY_NETHERLANDS_B_V);
    assert.deepEqual(read(frames), [['msOccupancySensing', 'write', [{ attrId: 0x30, dataType: Zcl.DataType.UINT8, attrData: 1 }]]]);
  });

  it('tells the remote a version under which its arrows can be held', async () => {
    const { node, hear } = await pair('remote');
    const frames = node.record();
    await hear(0, '1033000100');
    assert.deepEqual(read(frames), [['genBasic', 'readRsp', [{ attrId: 1, status: 0, dataType: Zcl.DataType.UINT8, attrData: 99 }]]]);
  });
});
