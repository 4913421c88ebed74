'use strict';

// `npm test`. Arguments go to mocha.

const path = require('node:path');

const { buildSandbox } = require('./build');
const { sourceFiles } = require('./sources');
const { all, runScript, runTool } = require('./tools');
const { validateApp } = require('./validate-app');

const ALL_TESTS = 'test/**/*.test.js';

/** The projects that tsc does not compile. */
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
