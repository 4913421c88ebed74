'use strict';

// Draws the Flows of examples/recipes for the guide.

const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../tools');
const { pictureOf } = require('./picture');
const { recipeFlows } = require('./recipes');

const FOLDER = path.join(ROOT, 'docs/guide/pictures');

/** What each file in the folder should hold, by its path in there. */
function pictures() {
  return new Map(recipeFlows().map(({ recipe, flow }) => [`${recipe}/${flow.name.toLowerCase().replace(/\W+/g, '-')}.svg`, pictureOf(flow)]));
}

function drawAll() {
  const drawn = pictures();
  fs.rmSync(FOLDER, { recursive: true, force: true });
  for (const [file, svg] of drawn) {
    fs.mkdirSync(path.dirname(path.join(FOLDER, file)), { recursive: true });
    fs.writeFileSync(path.join(FOLDER, file), svg);
  }
  console.log(`Drew ${drawn.size} pictures in ${path.relative(ROOT, FOLDER)}`);
}

if (require.main === module) drawAll();

module.exports = { pictures };
