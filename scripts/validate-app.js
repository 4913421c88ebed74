'use strict';

const fs = require('node:fs');
const path = require('node:path');

const { sourceFiles } = require('./sources');
const { ROOT, runTool } = require('./tools');

/** The text of each file that Homey Compose writes. */
function readGenerated() {
  const files = sourceFiles().filter((file) => file === 'app.json' || path.dirname(file) === 'locales');
  return new Map(files.map((file) => [file, fs.readFileSync(path.join(ROOT, file), 'utf8')]));
}

/** Validating also composes the manifest, and compiles and so type-checks the app. */
async function validateApp() {
  const before = readGenerated();
  // Compose only adds to the locales, so a removed text would stay.
  for (const file of before.keys()) if (file !== 'app.json') fs.rmSync(path.join(ROOT, file));
  try {
    await runTool('homey', ['app', 'validate', '--level', 'publish']);
  } catch (error) {
    before.forEach((text, file) => fs.writeFileSync(path.join(ROOT, file), text));
    throw error;
  }

  const after = readGenerated();
  /** @param {string | undefined} text */
  const lines = (text) => text?.trimEnd().replaceAll('\r\n', '\n');
  const files = new Set([...before.keys(), ...after.keys()]);
  const stale = [...files].filter((file) => lines(before.get(file)) !== lines(after.get(file)));
  if (stale.length > 0) throw new Error(`Out of date with .homeycompose: ${stale.join(', ')}. Now regenerated: commit the change.`);
}

module.exports = { validateApp };
