'use strict';

// Builds, and then runs the script from bench/ that the first argument names. With --no-build it uses the app's last build.

const { spawnSync } = require('node:child_process');
const path = require('node:path');

const { build } = require('./build');
const { buildBench } = require('./build-bench');
const { runScript } = require('./tools');

runScript(async () => {
  if (!process.argv.includes('--no-build')) await build();
  const [script = 'index', ...args] = process.argv.slice(2).filter((arg) => arg !== '--no-build');
  const { status } = spawnSync(process.execPath, ['--expose-gc', path.join(await buildBench(), script), ...args], { stdio: 'inherit' });
  process.exitCode = status ?? 1;
});
