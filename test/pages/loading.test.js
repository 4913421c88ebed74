'use strict';

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const path = require('node:path');

const BUILT = path.join(__dirname, '../../.homeybuild');

describe('what the pages load at the start', () => {
  it('is only what records, and the list of routes', () => {
    const script = 'process.argv.slice(1).forEach(require); process.stdout.write(Object.keys(require.cache).join("\\n"))';
    const files = ['lib/pages/monitor', 'lib/pages/routes', 'widgets/queues/api'].map((file) => path.join(BUILT, file));
    const loaded = execFileSync(process.execPath, ['-e', script, ...files], { encoding: 'utf8' }).split('\n')
      .map((file) => path.parse(file))
      .filter(({ dir }) => dir.endsWith(path.join('lib', 'pages')))
      .map(({ name }) => name);
    assert.deepEqual(loaded.sort(), ['counters', 'history', 'monitor', 'preview', 'pushes', 'records', 'routes', 'traffic']);
  });
});
