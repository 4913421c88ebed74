'use strict';

const assert = require('node:assert/strict');

const { drivers } = require('../../app.json');

describe('the manifest of a light', () => {
  it('keeps Homey from adding onoff to a dim, which would lead', () => {
    const lights = drivers.filter(({ capabilities }) => capabilities.includes('dim'));
    assert.notEqual(lights.length, 0);
    for (const { id, capabilitiesOptions } of lights) assert.equal(capabilitiesOptions.onoff?.setOnDim, false, id);
  });
});
