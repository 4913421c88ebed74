'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');

const { checkSyntax } = require('../../.sandboxbuild/json/check-syntax');
const { RANG, log, startFixture } = require('./fixture');

const TEXT = JSON.stringify({ flows: [{ trigger: { card: 'homey:start' }, actions: [log('Café ☕')] }] }, null, 2);

describe('sandbox Flow files', () => {
  async function load(content) {
    const home = await startFixture();
    const file = path.join(home.dataDir, 'flows.json');
    fs.writeFileSync(file, content);
    await home.loadFlows(file);
    await home.tick(1);
    return home.output;
  }

  const refuses = (content, message) => assert.rejects(load(content), (error) => {
    assert.ok(error.message.includes(`flows.json: ${message}`), error.message);
    return true;
  });

  it('reads a file however an editor saved it', async () => {
    const utf16 = (text) => Buffer.from(text, 'utf16le');
    const forms = [
      TEXT, `\ufeff${TEXT}`, TEXT.replaceAll('\n', '\r\n'), TEXT.replaceAll('\n', '\r'),
      utf16(`\ufeff${TEXT}`), utf16(`\ufeff${TEXT}`).swap16(), utf16(TEXT), utf16(TEXT).swap16(),
    ];
    for (const form of forms) assert.deepEqual(await load(form), ['Café ☕']);
  });

  it('reads a file of version 1', async () => {
    const home = await startFixture();
    await home.loadFlows(path.join(__dirname, 'flow-files', 'version-1.json'));
    await home.tick(2000);
    assert.deepEqual([home.output, home.devices.find('Hall lamp').values], [['Lamp 1: Café'], { onoff: true, dim: 0.5 }]);
  });

  it('reads a file of version 2', async () => {
    const home = await startFixture();
    await home.loadFlows(path.join(__dirname, 'flow-files', 'version-2.json'));
    await home.tick(2000);
    const [plug, heater] = home.devices.all;
    assert.deepEqual([plug.class, plug.virtualClass, plug.zone.name, plug.zone.parent.name], ['socket', 'light', 'Café', 'Ground floor']);
    assert.deepEqual([plug.get('onoff'), heater.get('onoff'), heater.definitionOf('level').max], [true, false, 3]);
    assert.deepEqual(home.output, ['Plug changed']);
  });

  it('names the line of a fault in the text', async () => {
    await refuses(Buffer.from('{\r\n"description": "Café"}', 'latin1'), 'line 2: this is not UTF-8');
    await refuses('', 'line 1, column 1: expected a value, but found the end');
    await refuses('{\n  "flows": [],\n}', 'line 2, column 14: remove this comma');
    await refuses('{\r\n  // mine\r\n}', 'line 2, column 3: expected a name in double quotes, but found "// mine" (JSON has no comments)');
    await refuses('{ “flows”: [] }', 'line 1, column 3: expected a name in double quotes, but found "“flows”: [] }" (use straight');
    await refuses('{ "flows": [], "flows": [] }', 'line 1, column 16: "flows" is there twice');
    await refuses('['.repeat(100_000), 'line 1, column 102: this is nested more than 100 deep');
  });

  it('agrees with JSON.parse on what is JSON', () => {
    const accepts = (parse, text) => {
      try {
        parse(text);
        return true;
      } catch (error) {
        return /there twice/.test(error.message) ? undefined : false;
      }
    };
    const damage = fc.constantFrom('', ...',:"\\{}[]-.e0 \n');
    fc.assert(fc.property(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(1), damage, (json, at, cut, sign) => {
      const text = json.slice(0, at % json.length) + sign + json.slice((at % json.length) + cut);
      assert.notEqual(accepts(checkSyntax, text), !accepts(JSON.parse, text));
    }), { seed: 1, numRuns: 2000 });
  });

  it('names the place of a fault in the content', async () => {
    const flow = (fields) => ({ flows: [{ trigger: RANG }, { trigger: RANG, ...fields }] });
    const action = (card, args) => flow({ actions: [log('fine'), { card, args }] });
    const device = (fields) => ({ devices: [{ name: 'A', ...fields }], flows: [] });
    const cases = [
      [[], 'top level: expected an object'],
      [{}, 'top level: "flows" is missing'],
      [{ version: 3, flows: [] }, 'version: this sandbox reads versions 1 and 2'],
      [{ zones: [{ name: 'Hall', parent: 'Floor' }], flows: [] }, 'zones[0]: there is no zone "Floor"'],
      [{ zones: [{ name: 'Home' }], flows: [] }, 'zones[0]: more than one zone is called "Home"'],
      [device({ zone: 'Hall' }), 'devices[0]: there is no zone "Hall"'],
      [device({ class: 'lamp' }), 'devices[0].class: "lamp" is none of: airconditioning,'],
      [device({ fault: 'dead' }), 'devices[0].fault: "dead" is none of: fail,'],
      [device({ members: ['B'] }), 'devices[0]: there is no device "B"'],
      [device({ capabilitiesOptions: { dim: {} } }), 'devices[0].capabilitiesOptions.dim: "dim" is none of: onoff'],
      [device({ capabilitiesOptions: { onoff: { values: [1] } } }), 'devices[0].capabilitiesOptions.onoff.values[0]: expected an object'],
      [flow({ advanced: true, also: [{}] }), 'flows[1].also[0]: "trigger" is missing'],
      [{ variables: { a: [] }, flows: [] }, 'variables.a: expected text'],
      [{ devices: [{ name: 'A' }, { name: 'A' }], flows: [] }, 'devices[1]: more than one device is called "A"'],
      [{ devices: [{ name: 'A', capabilities: { dim: 'half' } }], flows: [] }, 'devices[0]: Invalid value for capability dim'],
      [flow({ action: [] }), 'flows[1]: "action" does not belong here'],
      [flow({ trigger: undefined }), 'flows[1]: "trigger" is missing'],
      [flow({ actions: [null] }), 'flows[1].actions[0]: expected an object'],
      [flow({ onError: [] }), 'flows[1]: "onError" is an error branch, so the Flow needs "advanced": true'],
      [flow({ else: [{ ...log('a'), delay: -1 }] }), 'flows[1].else[0]: "delay" must be a number of seconds'],
      [action('wrok'), 'flows[1].actions[1]: Invalid Flow Card ID: wrok (action)'],
      [action('fetch'), 'flows[1].actions[1]: fetch returns tags'],
      [action('work', { text: '[[whom]]' }), 'flows[1].actions[1]: there is no tag "whom" here. There are: who, times'],
      [action('work', { text: 'a', count: 6 }), 'flows[1].actions[1]: the argument "count" must be at most 5'],
      [action('work', { text: 'a', device: 'Hall' }), 'flows[1].actions[1]: there is no device "Hall"'],
      [action('homey:set_variable', { name: 'x', value: 1 }), 'flows[1].actions[1]: there is no variable "x"'],
    ];
    for (const [content, message] of cases) await refuses(JSON.stringify(content), message);
  });

  it('says why a file cannot be opened', async () => {
    const home = await startFixture();
    await assert.rejects(home.loadFlows(path.join(home.dataDir, 'none.json')), /none.json: there is no such file/);
    await assert.rejects(home.loadFlows(home.dataDir), /this is a folder/);
  });
});
