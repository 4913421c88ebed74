'use strict';

// `npm test`. Arguments go to mocha.

const fs = require('node:fs');
const path = require('node:path');

const { buildSandbox } = require('./build');
const { sourceFiles } = require('./sources');
const { ROOT, all, runScript, runTool } = require('./tools');

const ALL_TESTS = 'test/**/*.test.js';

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
  const lines = (text) => text?.trimEnd().replaceAll('\r\n', '\n');
  const files = new Set([...before.keys(), ...after.keys()]);
  const stale = [...files].filter((file) => lines(before.get(file)) !== lines(after.get(file)));
  if (stale.length > 0) throw new Error(`Out of date with .homeycompose: ${stale.join(', ')}. Now regenerated: commit the change.`);
}

/** The projects that are bundled instead of compiled. */
async function checkOtherTypes() {
  const compiled = ['tsconfig.json', path.join('sandbox', 'tsconfig.json')];
  for (const file of sourceFiles().filter((name) => path.basename(name) === 'tsconfig.json' && !compiled.includes(name))) {
    await runTool('tsc', ['-p', file, '--noEmit']);
  }
}

runScript(async () => {
  console.log('Linting, type-checking, validating and building...');
  await all([
    runTool('eslint', ['--ext', '.js,.ts,.tsx', '--max-warnings', '0', '.']),
    validateApp(),
    buildSandbox().then(checkOtherTypes),
  ]);

  const args = process.argv.slice(2);
  const namesTests = args.some((arg) => /^(\.[/\\])?test([/\\]|$)/.test(arg));
  await runTool('mocha', namesTests ? ['--recursive', '--extension', '.test.js', ...args] : [ALL_TESTS, ...args], { live: true });
});
