'use strict';

const assert = require('node:assert/strict');
const manifest = require('../../.homeybuild/app.json');
const released = require('./interface-1.0.json');
const { interfaceOf } = require('./interface');

// The fixture leaves out the checkboxes for kinds of event that a device does not have, and the door sensor's
// `alarm_battery`, which only sensors paired with 1.0 have (see test/zigbee/upgrade.test.js).
describe('what release 1.0 offered', () => {
  it('is all still there', () => {
    const today = interfaceOf(manifest);
    const gone = Object.entries(released).flatMap(([part, ids]) => {
      if (!today[part]) return [part];
      return ids.split(' ').filter((id) => id !== '' && !today[part].includes(id)).map((id) => `${part} ${id}`);
    });
    assert.deepEqual(gone, []);
  });

  it('has no new argument that a saved Flow would have to fill in', () => {
    const required = Object.entries(manifest.flow).flatMap(([kind, cards]) => cards.flatMap(({ id, args = [] }) => {
      const known = released[`${kind} ${id}`]?.split(' ');
      return args.filter((arg) => known && arg.required !== false && !known.includes(`${arg.name}:${arg.type}`)).map(({ name }) => `${id} ${name}`);
    }));
    assert.deepEqual(required, []);
  });
});
