'use strict';

// Rewrites the built manifest and texts without their layout, because Homey reads them whole at each start of the app.
// It is part of `npm run build`.

const fs = require('node:fs');
const path = require('node:path');

const BUILD = path.join(__dirname, '..', '.homeybuild');

/** @param {string} character */
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

const locales = path.join(BUILD, 'locales');
const files = [path.join(BUILD, 'app.json'), ...fs.existsSync(locales) ? fs.readdirSync(locales).map((name) => path.join(locales, name)) : []];

// A bare `npm run build` has not copied them.
for (const file of files.filter((candidate) => fs.existsSync(candidate))) {
  // One character beyond ASCII can double the memory of the whole text.
  fs.writeFileSync(file, JSON.stringify(JSON.parse(fs.readFileSync(file, 'utf8'))).replace(/[^ -~]/g, escaped));
}
