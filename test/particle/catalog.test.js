'use strict';

const assert = require('node:assert/strict');
const { createRequire } = require('node:module');

const { compatibility } = require('../../.homeybuild/app.json');
const { CAPABILITIES, CLASSES } = require('../../.homeybuild/lib/drivers/particle/protocol/catalog');

const homeyLib = createRequire(require.resolve('homey'))('homey-lib');

function onOldestFirmware(definitions) {
  const oldest = compatibility.replace('>=', '');
  return Object.entries(definitions)
    .filter(([, { minCompatibility = '0' }]) => minCompatibility.localeCompare(oldest, 'en', { numeric: true }) <= 0);
}

function summarise({ type, getable, setable, min, max, values }) {
  if (!getable) return { type: 'button', setable };
  if (values) return { type, setable, values: values.map(({ id }) => id) };
  return { type: min === 0 && max === 1 ? 'fraction' : type, setable };
}

describe('Particle: the catalog', () => {
  it('has the classes of the oldest supported firmware', () => {
    assert.deepEqual(CLASSES, onOldestFirmware(homeyLib.getDeviceClasses()).map(([id]) => id).sort());
  });

  it('has its capabilities, with their types and values', () => {
    const expected = onOldestFirmware(homeyLib.getCapabilities()).map(([id, definition]) => [id, summarise(definition)]);
    assert.deepEqual(CAPABILITIES, new Map(expected));
  });
});
