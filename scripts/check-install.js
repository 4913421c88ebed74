'use strict';

// `npm run check:install`: tries the three ways in which the app leaves this checkout. It needs the npm registry.

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

const { name, version } = require('../package.json');
const { build } = require('./build');
const { ROOT, runScript } = require('./tools');

const SHIPPED = /^(api\.js|app\.js|app\.json|assets|drivers|lib|locales|package\.json|README(\.\w+)?\.txt|settings|widgets)$/;
const NOT_SHIPPED = /\.(tsx?|map|md|compose\.json)$|tsconfig/;
const OWN_FLOWS = {
  flows: [
    { trigger: { card: 'homey:start' }, actions: [{ card: 'message_place_timed', args: { queue: 'mine', message: 'hi', seconds: 0.1 } }] },
    { trigger: { card: 'message_processing', args: { queue: 'mine' } }, actions: [{ card: 'homey:log', args: { text: '[[message]]' } }] },
  ],
};

const NPM = process.env.npm_execpath ?? '';
/** Without the checkout's own tools, so that an install cannot lean on them. */
const PATH = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => !folder.startsWith(ROOT)).join(path.delimiter);

/** @type {(cwd: string, command: string, ...args: string[]) => string} */
function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, PATH } });
}

/** @type {(cwd: string, ...args: string[]) => string} */
function npm(cwd, ...args) {
  return run(cwd, process.execPath, NPM, ...args);
}

/** @param {string} temp */
function checkBuiltFolder(temp) {
  const copy = path.join(temp, 'app');
  fs.cpSync(path.join(ROOT, '.homeybuild'), copy, { recursive: true });
  const files = fs.readdirSync(copy, { recursive: true, encoding: 'utf8' })
    .filter((file) => fs.statSync(path.join(copy, file)).isFile());
  const own = files.filter((file) => !file.startsWith('node_modules'));
  const needless = own.filter((file) => !SHIPPED.test(file.split(path.sep)[0] ?? '') || NOT_SHIPPED.test(file));
  assert.deepEqual(needless, [], `Homey does not need ${needless.join(', ')}. Add them to .homeyignore`);

  run(temp, process.execPath, path.join(__dirname, 'try-built-folder.js'), copy);
  /** @param {string[]} list */
  const megabytes = (list) => (list.reduce((sum, file) => sum + fs.statSync(path.join(copy, file)).size, 0) / 1e6).toFixed(1);
  console.log(`The built folder runs elsewhere: ${megabytes(files)} MB, of which ${megabytes(own)} MB is the app's own.`);
}

/**
 * Installs into an empty project that has its own Node, and runs the command there.
 * @type {(temp: string, what: string, source: string, nodeVersion: number) => void}
 */
function checkInstall(temp, what, source, nodeVersion) {
  const project = fs.mkdtempSync(path.join(temp, 'project-'));
  fs.writeFileSync(path.join(project, 'package.json'), '{}');
  fs.writeFileSync(path.join(project, 'mine.json'), JSON.stringify(OWN_FLOWS));
  /** @param {string[]} args */
  const exec = (...args) => npm(project, 'exec', '--no', '--', ...args);
  npm(project, 'install', '--no-audit', '--no-fund', `node@${nodeVersion}`);
  assert.match(exec('node', '--version'), new RegExp(`^v${nodeVersion}\\.`));
  exec('node', NPM, 'install', '--no-audit', '--no-fund', source);

  assert.match(exec('flow-queues', '--once'), /^Wrong: .*^Right: /ms);
  assert.match(exec('flow-queues', '--once', '--flows', 'mine.json'), /\[mine\] +handled +"hi"/);
  console.log(`Installed from ${what}, flow-queues runs on Node ${nodeVersion}.`);
}

runScript(async () => {
  if (!NPM) throw new Error('Start this with: npm run check:install');
  await build();
  const temp = fs.mkdtempSync(path.join(os.tmpdir(), 'flow-queues-install-'));
  try {
    checkBuiltFolder(temp);
    npm(ROOT, 'pack', '--pack-destination', temp);
    const tarball = path.join(temp, `${name}-${version}.tgz`);
    for (const nodeVersion of [20, 22]) {
      checkInstall(temp, 'the tarball', tarball, nodeVersion);
      checkInstall(temp, 'the last commit', `git+${pathToFileURL(ROOT)}`, nodeVersion);
    }
  } finally {
    fs.rmSync(temp, { recursive: true, force: true });
  }
});
