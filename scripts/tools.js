'use strict';

const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');
/** @type {Record<string, string>} */
const PACKAGES = { tsc: 'typescript' };

/**
 * Loads what a build has made, which the type checker must not look for.
 * @param {string} file
 */
function requireBuilt(file) {
  return require(path.join(ROOT, file)); // eslint-disable-line global-require, import/no-dynamic-require
}

/**
 * The script behind a command. Node runs it the same way everywhere, which does not hold for node_modules/.bin.
 * @param {string} command
 */
function scriptOf(command) {
  const folder = path.join(ROOT, 'node_modules', PACKAGES[command] ?? command);
  return path.join(folder, JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')).bin[command]);
}

/**
 * Runs a development tool in the checkout. Its output is shown only when it fails, unless it is `live`.
 * @type {(command: string, args: string[], options?: { live?: boolean }) => Promise<void>}
 */
function runTool(command, args, { live = false } = {}) {
  // Without this the Homey CLI goes online at each start.
  const env = { ...process.env, HOMEY_SKIP_STARTUP_NOTIFIERS: '1' };
  const child = spawn(process.execPath, [scriptOf(command), ...args], { cwd: ROOT, env, stdio: live ? 'inherit' : 'pipe' });
  /** @type {Buffer[]} */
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

/**
 * Waits for all steps, so that none is left running and every failure is reported.
 * @param {Promise<unknown>[]} steps
 */
async function all(steps) {
  const failures = (await Promise.allSettled(steps)).filter((step) => step.status === 'rejected');
  if (failures.length > 0) throw new Error(failures.map(({ reason }) => reason.message).join('\n\n'));
}

/** @param {() => Promise<void>} main */
function runScript(main) {
  main().catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}

module.exports = { ROOT, all, requireBuilt, runScript, runTool };
