'use strict';

const assert = require('node:assert/strict');
const fc = require('fast-check');

const { ParticleError } = require('../../.homeybuild/lib/drivers/particle/errors');
const { readReport } = require('../../.homeybuild/lib/drivers/particle/protocol/report');
const { readActions, readApi, readCapabilities, readClasses, readSettings } = require('../../.homeybuild/lib/drivers/particle/protocol/variables');

const SEEDED = { seed: 20260105, numRuns: 1000 };

const plain = (value) => (value instanceof Map ? Object.fromEntries(value) : value);
const setting = (name, type, value = null) => ({ name, type, value });
const action = (instance, handle, description) => ({ instance, handle, description });
const reading = (instance, name, value) => ({ instance, name, value });

const SPELLINGS = [
  ['HomeyAPI', readApi, [[true, true], [0, true], [1, true], ['true', true], ['1', true], [false, false], [' False', false]]],
  ['HomeyClass', readClasses, [
    ['{[ "0": "sensor", "1": "thermostat" ]}', { 0: 'sensor', 1: 'thermostat' }],
    ['{"1":"light","2":"thermostat"}', { 1: 'light', 2: 'thermostat' }],
    ['{"0":"sensor"}', { 0: 'sensor' }],
    ['[{"0":"sensor"}]', { 0: 'sensor' }],
    ['["sensor","light"]', { 0: 'sensor', 1: 'light' }],
    [' Sensor\r\n', { 0: 'Sensor' }],
    ['"sensor"', { 0: 'sensor' }],
    ['smoke alarm', { 0: 'smoke alarm' }],
    ['\uFEFF{0:\'sensor\', “1”: “light”}\0', { 0: 'sensor', 1: 'light' }],
    ['', {}],
    [null, {}],
  ]],
  ['HomeyCaps', readCapabilities, [
    ['{["0":["onoff"]]}', { 0: ['onoff'] }],
    ['{[ "0": [ "measure_power", "meter_power" ] "1": [ "thermostat_mode" ] ]}', { 0: ['measure_power', 'meter_power'], 1: ['thermostat_mode'] }],
    ['{"1":["onoff","dim"],"2":[]}', { 1: ['onoff', 'dim'], 2: [] }],
    ['["onoff","dim"]', { 0: ['onoff', 'dim'] }],
    ['[["onoff"],["dim"]]', { 0: ['onoff'], 1: ['dim'] }],
    ['', {}],
  ]],
  ['HomeyConfs', readSettings, [
    ['{ [ { "n": "a", "t": 0, "v": true }, { "n": "b", "t": 1, "v": 123 }, ] }', [setting('a', 'boolean', true), setting('b', 'integer', 123)]],
    ['{[{"n","My A","t": 0, "v": 0},       {"n","My B","t": 2, "v": -1.5}    ]}', [setting('My A', 'boolean', false), setting('My B', 'number', -1.5)]],
    ['{"1":{"c":"poll","t":"int"},"2":{"c":"on","t":"bool"}}', [setting('poll', 'integer'), setting('on', 'boolean')]],
    ['{"1":{"c":"gain","t":"float"},"2":{"c":"x","t":"null"}}', [setting('gain', 'number'), setting('x', 'number')]],
    ['[{"n":"a","t":2,"v":nan}]', [setting('a', 'number')]],
    ['[]', []], ['{}', []], ['{[]}', []], ['', []],
  ]],
  ['HomeyActs', readActions, [
    ['{["0":{"a":"Do A" "b":"Do B"},"1":{}]}', [action('0', 'a', 'Do A'), action('0', 'b', 'Do B')]],
    ['{"1":{"a":"Say \\"hi\\", {twice}"}}', [action('1', 'a', 'Say "hi", {twice}')]],
    ['{"a":""}', [action('0', 'a', 'a')]],
    ['', []], [undefined, []],
  ]],
  ['a report', readReport, [
    ['{ "0": { "measure_temperature": 23.5 } }', [reading('0', 'measure_temperature', 23.5)]],
    ['{"0":{"onoff":1,"dim":0.5},"1":{"onoff":false}}', [reading('0', 'onoff', 1), reading('0', 'dim', 0.5), reading('1', 'onoff', false)]],
    ['{"1":{"dim":"0.50"}}', [reading('1', 'dim', '0.50')]],
    ['{"0":{"poll":{"value":"30"}}}', [reading('0', 'poll', '30')]],
    ['{"0":{"poll":{"max":"600"}}}', []],
    ['{"0":{"a":nan,"b":-inf,"c":2}}', [reading('0', 'a', 'nan'), reading('0', 'b', '-inf'), reading('0', 'c', 2)]],
    ['64', []],
    ['{"0":64}', []],
    ['{"0":{"measure_power":12', []],
    ['{"0":{"measure_power":21,5}}', []],
  ]],
];

const UNREADABLE = [
  ['HomeyAPI', readApi, 'perhaps', 'unreadable'],
  ['HomeyClass', readClasses, '{"0":7}', 'unreadable'],
  ['HomeyClass', readClasses, '{"0":"sensor"]', 'unreadable'],
  ['HomeyCaps', readCapabilities, '{"0":["onoff","di', 'cut_off'],
  ['HomeyCaps', readCapabilities, '{"0":{"onoff":true}}', 'unreadable'],
  ['HomeyCaps', readCapabilities, '['.repeat(100_000), 'unreadable'],
  ['HomeyConfs', readSettings, '[{"n":"a","t":3}]', 'unreadable'],
  ['HomeyConfs', readSettings, '[{"n":"a","t":2,"v":1,5}]', 'unreadable'],
  ['HomeyActs', readActions, '["blink"]', 'unreadable'],
];

const piece = fc.constantFrom(...'{}[]:,"\\ \'', '"0"', '"n"', '"t"', '"__proto__"', '1', 'null', 'onoff', '1e999');
const noise = fc.oneof(fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join('')), fc.string({ unit: 'binary' }), fc.json());
const word = fc.stringMatching(/^[a-z_]{1,12}$/);
const instances = (value) => fc.dictionary(fc.nat(9).map(String), value, { minKeys: 1, noNullPrototype: true });

describe('Particle: reading what a board says', () => {
  for (const [subject, read, cases] of SPELLINGS) {
    it(`reads every spelling of ${subject}`, () => {
      for (const [text, expected] of cases) assert.deepEqual(plain(read(text)), expected, String(text));
    });
  }

  it('names the variable that it cannot read', () => {
    for (const [variable, read, text, code] of UNREADABLE) {
      assert.throws(() => read(text), (error) => error.code === code && error.details.variable === variable, text.slice(0, 40));
    }
  });

  describe('fuzzed', () => {
    it('gives a result, or an error that names the variable', () => {
      fc.assert(fc.property(noise, (text) => {
        assert.ok(Array.isArray(readReport(text)));
        for (const [variable, read] of SPELLINGS.slice(0, -1)) {
          try {
            read(text);
          } catch (error) {
            assert.ok(error instanceof ParticleError);
            assert.equal(error.details.variable, variable);
          }
        }
      }), SEEDED);
    });

    it('reads the same with any brackets, commas and spacing', () => {
      const wrapper = fc.constantFrom(['{', '}'], ['{[', ']}'], ['[{', '}]'], [' { [\n', ', ] } ']);
      const separator = fc.constantFrom(',', ' ', ' ,\r\n\t', '');
      fc.assert(fc.property(instances(fc.array(word)), wrapper, separator, (declared, [open, close], between) => {
        const entries = Object.entries(declared).map(([id, names]) => `"${id}":[${names.map((text) => `"${text}"`).join(between)}]`);
        assert.deepEqual(plain(readCapabilities(open + entries.join(between) + close)), declared);
      }), SEEDED);
    });

    it('reads a valid report as JSON does, and nothing of one that is cut off', () => {
      const value = fc.oneof(fc.boolean(), fc.double({ noNaN: true, noDefaultInfinity: true }), fc.string({ unit: 'binary' }));
      fc.assert(fc.property(instances(fc.dictionary(word, value)), fc.nat(), (report, cut) => {
        const text = JSON.stringify(report);
        const expected = Object.entries(JSON.parse(text))
          .flatMap(([id, values]) => Object.entries(values).map((entry) => reading(id, ...entry)));
        assert.deepEqual(readReport(text), expected);
        assert.deepEqual(readReport(text.slice(0, cut % text.length)), []);
      }), SEEDED);
    });
  });
});
