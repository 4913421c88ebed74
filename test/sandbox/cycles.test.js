'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { preProcessFile } = require('typescript');

const ROOT = path.join(__dirname, '..', '..');

/** Each file of a folder, with the files of that folder that it imports or requires. */
function importsIn(folder, extension) {
  const files = fs.readdirSync(path.join(ROOT, folder), { recursive: true }).filter((file) => file.endsWith(extension));
  return new Map(files.map((file) => {
    const { importedFiles } = preProcessFile(fs.readFileSync(path.join(ROOT, folder, file), 'utf8'), true, true);
    const targets = importedFiles.filter(({ fileName }) => fileName.startsWith('.')).map(({ fileName }) => path.join(file, '..', fileName));
    const candidates = targets.flatMap((target) => [target + extension, path.join(target, `index${extension}`)]);
    return [file, candidates.filter((candidate) => files.includes(candidate))];
  }));
}

function circlesIn(imports) {
  const circles = [];
  const done = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) imports.get(file).forEach((next) => visit(next, [...trail, file]));
    done.add(file);
  }
  imports.forEach((_, file) => visit(file, []));
  return circles;
}

describe('imports', () => {
  it('are found to go in a circle when they do', () => {
    assert.deepEqual(circlesIn(new Map([['a', ['b', 'c']], ['b', ['c']], ['c', ['d']], ['d', ['b']]])), ['b > c > d > b']);
  });

  it('go in no circle in the sandbox, not even those of types', () => {
    const imports = importsIn('sandbox', '.ts');
    assert.ok(imports.get('house.ts').includes('timers.ts'));
    assert.deepEqual(circlesIn(imports), []);
  });

  // The built app has no imports of types. Those do go round, because the parts know each other through `App`.
  it('go in no circle in the code that the app runs', () => {
    const imports = importsIn('.homeybuild/lib', '.js');
    assert.notDeepEqual(imports.get(path.join('queue', 'queue-manager.js')), []);
    assert.deepEqual(circlesIn(imports), []);
  });
});
