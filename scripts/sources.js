'use strict';

const fs = require('node:fs');
const path = require('node:path');

const { ROOT } = require('./tools');

const NOT_SOURCE = new Set(['.benchbuild', '.git', '.homeybuild', '.sandboxbuild', 'node_modules']);

/**
 * Every file of the checkout that is neither built nor installed, relative to its root.
 * @returns {string[]}
 */
function sourceFiles(folder = '') {
  return fs.readdirSync(path.join(ROOT, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.has(name))
    .flatMap((entry) => (entry.isDirectory() ? sourceFiles(path.join(folder, entry.name)) : [path.join(folder, entry.name)]));
}

module.exports = { sourceFiles };
