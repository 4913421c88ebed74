'use strict';

// Runs before the dependencies exist, so it uses nothing but Node.

const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

/** @param {[string, { version: string, optional?: boolean }]} entry */
function isInstalled([folder, { version, optional }]) {
  const manifest = path.join(root, folder, 'package.json');
  if (!fs.existsSync(manifest)) return optional === true;
  return JSON.parse(fs.readFileSync(manifest, 'utf8')).version === version;
}

const { packages } = JSON.parse(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8'));

if (!Object.entries(packages).filter(([folder]) => folder !== '').every(isInstalled)) {
  console.log('Installing dependencies...');
  // The command that asked for this builds by itself.
  const env = { ...process.env, FLOW_QUEUES_SKIP_BUILD: '1' };
  execSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', { cwd: root, env, stdio: 'inherit' });
}
