'use strict';

const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

const { sourceFiles } = require('./sources');
const { ROOT, all, runTool } = require('./tools');

const STAMP = path.join(ROOT, '.sandboxbuild', 'sources.sha256');
const BUILT_FROM = /^(?!(bench|docs|examples|test)[/\\]).*\.(css|html|js|json|png|svg|tsx?)$/;

function fingerprint() {
  const hash = createHash('sha256');
  // Other commands of the Homey CLI replace the build too.
  hash.update(String(fs.statSync(path.join(ROOT, '.homeybuild', 'app.js'), { throwIfNoEntry: false })?.mtimeMs));
  for (const file of sourceFiles().filter((name) => BUILT_FROM.test(name))) {
    // A Flow file that someone keeps in the root is no source.
    if (!/^(?!app\.|package|tsconfig)[^/\\]*\.json$/.test(file)) hash.update(file).update(fs.readFileSync(path.join(ROOT, file)));
  }
  return hash.digest('hex');
}

async function buildSandbox() {
  fs.rmSync(path.join(ROOT, '.sandboxbuild'), { recursive: true, force: true });
  await runTool('tsc', ['-p', 'sandbox']);
}

/** Builds the app with the Homey CLI, and the sandbox, unless nothing has changed since the last time. */
async function build() {
  if (fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === fingerprint()) return;
  console.error('Building...');
  await all([runTool('homey', ['app', 'build']), buildSandbox()]);
  fs.writeFileSync(STAMP, fingerprint());
}

module.exports = { build, buildSandbox };
