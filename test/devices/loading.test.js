'use strict';

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const path = require('node:path');

const LIB = path.join(__dirname, '../../.homeybuild/lib');
const HEAVY = /NativeModule http$|web-api.client|devices.parts|homey-z\w+driver|zigbee-clusters/;

/** The files and built-in modules that a new process holds once it has required these. */
function loadedBy(...files) {
  const script = `
    for (const file of process.argv.slice(1)) require(file);
    const loaded = [...Object.keys(require.cache), ...process.moduleLoadList];
    process.stdout.write(loaded.join('\\n'));`;
  return execFileSync(process.execPath, ['-e', script, ...files.map((file) => path.join(LIB, file))], { encoding: 'utf8' }).split('\n');
}

describe('what loads before a card for devices is used', () => {
  const heavy = (loaded) => loaded.filter((name) => HEAVY.test(name));

  it('holds no client, no node:http and no radio library, also with routing', () => {
    assert.deepEqual(heavy(loadedBy('devices/devices', 'homey/web-api/web-api', 'drivers/routing/routed-device')), []);
    assert.equal(heavy(loadedBy('homey/web-api/client')).length, 2);
  });
});
