'use strict';

// Bundles the settings page and the widget, and copies a view. It is part of `npm run build`.

const fs = require('node:fs');
const path = require('node:path');

const esbuild = require('esbuild');

const ROOT = path.join(__dirname, '..');
const MAX_BYTES = 80_000;

const BUNDLES = [
  { source: 'settings/src/main.tsx', targets: ['.homeybuild/settings/page.js'] },
  {
    source: 'widgets/queues/src/main.tsx',
    // `homey app run` serves a widget from its source folder, so that gets a copy too.
    targets: ['.homeybuild/widgets/queues/public/widget.js', 'widgets/queues/public/widget.js'],
  },
];

for (const { source, targets } of BUNDLES) {
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [path.join(ROOT, source)],
    bundle: true,
    minify: true,
    write: false,
    // The Homey app shows pages in the phone's own web view, which may be years old.
    target: ['es2020', 'safari15'],
  });
  const contents = Buffer.concat(outputFiles.map((file) => file.contents));
  if (contents.length > MAX_BYTES) throw new Error(`${source} bundles to ${contents.length} bytes; the limit is ${MAX_BYTES}`);
  for (const target of targets.map((name) => path.join(ROOT, name))) {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, contents);
  }
}

// Homey looks for a driver's repair views in a folder of their own, and Compose cannot share a view between the two.
const particle = path.join(ROOT, '.homeybuild/drivers/particle');
fs.cpSync(path.join(ROOT, 'drivers/particle/pair/account.html'), path.join(particle, 'repair/account.html'));
