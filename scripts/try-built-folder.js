'use strict';

// Starts the built app in the given folder, where it has only the dependencies that it ships with.

const assert = require('node:assert/strict');

const { dependencies } = require('../package.json');
const { requireBuilt, runScript } = require('./tools');

/** @type {typeof import('../sandbox')} */
const { Home } = requireBuilt('.sandboxbuild');

runScript(async () => {
  const home = await Home.start({ appDir: process.argv[2] });
  try {
    // Some are loaded only on first use.
    Object.keys(dependencies).forEach((name) => home.require(name));
    await home.runAction('message_place', { queue: 'trial', message: 'hi' });
    assert.partialDeepStrictEqual(await home.runAction('message_get_processing', { queue: 'trial' }), { message: 'hi' });
    assert.deepEqual(home.errors, []);
  } finally {
    await home.stop();
  }
});
