'use strict';

// Renders the drawings in docs/artwork to the PNG files that the App Store asks for.

const fs = require('node:fs');
const path = require('node:path');
const sharp = require('sharp');

const ROOT = path.join(__dirname, '..');
const ARTWORK = path.join(ROOT, 'docs/artwork');

/** @type {(drawing: string, target: string, width: number, height?: number) => Promise<void>} */
async function render(drawing, target, width, height = width) {
  const file = path.join(ROOT, target);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // Drawn at its own size and then scaled down, so that fine patterns blend instead of flickering.
  const fullSize = await sharp(path.join(ARTWORK, drawing)).toBuffer();
  const { size } = await sharp(fullSize).resize(width, height).png({ palette: true, effort: 10 }).toFile(file);
  console.log(`${target}: ${size} bytes`);
}

async function renderAll() {
  await render('app.svg', 'assets/images/small.png', 250, 175);
  await render('app.svg', 'assets/images/large.png', 500, 350);
  for (const theme of ['light', 'dark']) {
    await render(`widget-${theme}.svg`, `widgets/queues/preview-${theme}.png`, 1024);
  }
  for (const drawing of fs.readdirSync(path.join(ARTWORK, 'drivers'))) {
    const images = `drivers/${path.basename(drawing, '.svg')}/assets/images`;
    await render(`drivers/${drawing}`, `${images}/small.png`, 75);
    await render(`drivers/${drawing}`, `${images}/large.png`, 500);
  }
}

renderAll().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
