'use strict';

// The benchmarks import the sources of the app and the sandbox, which gives them their types. Built, they load the built forms.

const fs = require('node:fs');
const path = require('node:path');

const esbuild = require('esbuild');

const { sourceFiles } = require('./sources');
const { ROOT } = require('./tools');

const BUILT = path.join(ROOT, '.benchbuild');

/**
 * Each file stays a module of its own. .benchbuild is as deep as bench, so only the name of the top folder changes.
 * @type {esbuild.Plugin}
 */
const useBuiltForms = {
  name: 'use-built-forms',
  setup: (build) => build.onResolve({ filter: /./ }, ({ kind, path: imported }) => (kind === 'entry-point' ? null : {
    external: true,
    path: imported.replace(/(?<=\.\.\/)sandbox(?=\/|$)/, '.sandboxbuild').replace(/(?<=\.\.\/)lib\//, '.homeybuild/lib/'),
  })),
};

/** Gives the folder with the result. It checks no types: `npm test` does. */
async function buildBench() {
  fs.rmSync(BUILT, { recursive: true, force: true });
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: sourceFiles('bench').filter((file) => file.endsWith('.ts')),
    outbase: 'bench',
    outdir: BUILT,
    bundle: true,
    platform: 'node',
    target: 'node22',
    plugins: [useBuiltForms],
  });
  return BUILT;
}

module.exports = { buildBench };
