'use strict';

const { build } = require('./build');
const { requireBuilt, runScript } = require('./tools');

runScript(async () => {
  await build();
  // npm runs scripts in the root, but a path after --flows is meant from where the command was typed.
  process.chdir(process.env.INIT_CWD ?? '.');
  requireBuilt('.sandboxbuild/cli');
});
