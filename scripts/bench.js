'use strict';

// Builds, and then runs the script from bench/ that the first argument names.

const { spawnSync } = require('node:child_process');
const path = require('node:path');

const { build } = require('./build');
const { ROOT, runScript } = require('./tools');

runScript(async () => {
  await build();
  const [script, ...args] = process.argv.slice(2);
  const { status } = spawnSync(process.execPath, ['--expose-gc', path.join(ROOT, 'bench', script), ...args], { stdio: 'inherit' });
  process.exitCode = status ?? 1;
});
