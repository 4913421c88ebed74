'use strict';

const { spawn } = require('node:child_process');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');
const PACKAGES = { tsc: 'typescript' };

/** The script behind a command. Node runs it the same way everywhere, which does not hold for node_modules/.bin. */
function scriptOf(command) {
  const folder = path.join(ROOT, 'node_modules', PACKAGES[command] ?? command);
  return path.join(folder, require(path.join(folder, 'package.json')).bin[command]); // eslint-disable-line global-require, import/no-dynamic-require
}

/** Runs a development tool in the checkout. Its output is shown only when it fails, unless it is `live`. */
function runTool(command, args, { live = false } = {}) {
  // Without this the Homey CLI goes online at each start.
  const env = { ...process.env, HOMEY_SKIP_STARTUP_NOTIFIERS: '1' };
  const child = spawn(process.execPath, [scriptOf(command), ...args], { cwd: ROOT, env, stdio: live ? 'inherit' : 'pipe' });
  const output = [];
  child.stdout?.on('data', (chunk) => output.push(chunk));
  child.stderr?.on('data', (chunk) => output.push(chunk));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      if (code === 0) resolve();
      else reject(new Error(`${Buffer.concat(output)}${[command, ...args].join(' ')} failed`));
    });
  });
}

/** Waits for all steps, so that none is left running and every failure is reported. */
async function all(steps) {
  const failures = (await Promise.allSettled(steps)).filter(({ status }) => status === 'rejected');
  if (failures.length > 0) throw new Error(failures.map(({ reason }) => reason.message).join('\n\n'));
}

function runScript(main) {
  main().catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}

module.exports = { ROOT, all, runScript, runTool };
