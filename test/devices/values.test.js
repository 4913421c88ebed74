'use strict';

const assert = require('node:assert/strict');

const { readValue } = require('../../.homeybuild/lib/devices/commands/values');

const capability = (id, type, more) => ({ id, type, units: '', min: -Infinity, max: Infinity, step: null, choices: [], ...more });
const level = (id, more) => capability(id, 'number', { min: 0, max: 1, units: '%', ...more });
const choice = (id, titles) => capability(id, 'enum', { choices: Object.entries(titles).map(([key, title]) => ({ id: key, title })) });

/** For each capability: what is typed for each value, and what is refused. */
const CASES = [
  [level('dim'), [[0.5, '50%', '50 %', ' 50 ', 50, '0,5', 0.5, '.5', '50 procent', '５０％'], [1, 1, '100', '100%'], [0.01, '1%'], [0.07, '7'], [0, 0, 'off', 'Uit']],
    ['101', '-1', '+10%', 'on', 'half', '50 °C', '50%%', '1/2', '10 20']],
  [level('dim', { step: 0.05 }), [[0.35, '33%'], [0.05, '1%'], [0, '0%']], []],
  [level('windowcoverings_set'), [[1, 'open', 'Omhoog'], [0, 'closed', 'dicht'], [0.4, '40']], ['ajar']],
  [capability('position', 'number', { min: 0, max: 100, units: '%' }), [[50, '50%', '50'], [0.5, '0.5']], ['101%']],
  [capability('target_temperature', 'number', { min: 4, max: 35, step: 0.5, units: '°C' }),
    [[21.5, '21,5', '21.5 °C', '21.5°', '21,5ºC', '21.5 ℃', '21.5c', '21,5 graden', 21.3, '21.7'], [21, '70 °F', '21 degrees'], [35, 34.9]],
    ['215', '3', '50%', '+1', '21 W', 'warm', 'off']],
  [capability('target_power', 'number', { min: -9000, max: 9000, units: 'W' }), [[2000, '2000 w', '+2000', '2 000'], [-50, '-50']], ['2 kW']],
  [capability('onoff', 'boolean'), [[true, 'on', 'AAN', true, 1, 'yes'], [false, 'off', 'uit', false, 0]], ['50%', 'toggle', 'open']],
  [capability('windowcoverings_closed', 'boolean'), [[true, 'closed', 'dicht', 'yes'], [false, 'open']], []],
  [choice('thermostat_mode', { heat: 'Verwarmen', heat_pump: 'Heat pump', off: 'Off' }),
    [['heat', 'heat', 'verwarmen'], ['heat_pump', 'Heat Pump', 'heat_pump'], ['off', 'uit', false]], ['on', 'cool']],
  [choice('windowcoverings_state', { up: 'Up', idle: 'Idle', down: 'Down' }), [['up', 'open'], ['down', 'dicht'], ['idle', 'Stop']], []],
  [capability('volume_up', 'press'), [[true, 'press', 'druk', 'on', '', undefined, 1]], ['off', false, '3']],
  [capability('label', 'string'), [[' a ', ' a '], ['5', 5]], []],
];

describe('a value as people type it', () => {
  for (const [one, fitting, refused] of CASES) {
    it(`for ${one.id}${one.step ? ` in steps of ${one.step}` : ''}`, () => {
      for (const [value, ...spellings] of fitting) {
        for (const typed of spellings) assert.equal(readValue(one, typed), value, String(typed));
      }
      for (const typed of refused) assert.equal(readValue(one, typed), undefined, String(typed));
    });
  }

  it('is refused when it can mean thousands or a fraction', () => {
    assert.throws(() => readValue(capability('target_power', 'number'), '1,500'), { code: 'ambiguous_number' });
  });
});
