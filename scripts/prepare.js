'use strict';

// npm runs this before it packs, and when the package is installed from git.

const { build } = require('./build');
const { runScript } = require('./tools');

if (!process.env.FLOW_QUEUES_SKIP_BUILD) {
  require('./install-missing'); // eslint-disable-line global-require
  runScript(build);
}
