'use strict';

const assert = require('node:assert/strict');
const path = require('node:path');
const { ESLint, Linter } = require('eslint');

const ROOT = path.join(__dirname, '..');

const waysToLoad = (source) => [
  `import { a } from '${source}';`,
  `import type { A } from '${source}';`,
  `import a = require('${source}');`,
  `export * from '${source}';`,
  `export { a } from '${source}';`,
  `type A = import('${source}').A;`,
  `const a = import('${source}');`,
  `const a = require('${source}');`,
];

/** The lines that the project's restrictions let pass in this file. The other rules need types, and are left out. */
async function allowedIn(file, lines) {
  const { parser, rules } = await new ESLint({ cwd: ROOT }).calculateConfigForFile(file);
  const restrictions = Object.fromEntries(Object.entries(rules).filter(([rule]) => rule.startsWith('no-restricted-')));
  const linter = new Linter();
  linter.defineParser('project', require(parser)); // eslint-disable-line global-require, import/no-dynamic-require
  return lines.filter((line) => {
    const messages = linter.verify(line, { parser: 'project', parserOptions: { sourceType: 'module' }, rules: restrictions });
    assert.deepEqual(messages.filter(({ fatal }) => fatal), []);
    return messages.length === 0;
  });
}

describe('the linter', () => {
  it('lets the engine import its own files and nothing else', async () => {
    const own = ["import { a } from './queue-config';", "export * from './lane';"];
    const outside = ['homey', 'node:fs', '../translate', './../translate', '../../sandbox'].flatMap(waysToLoad);
    assert.deepEqual(await allowedIn('lib/queue/queue.ts', [...own, ...outside]), own);
  });

  it('keeps the global clock out of the engine', async () => {
    assert.deepEqual(await allowedIn('lib/queue/queue.ts', ['Date.now();', 'performance.now();', 'setTimeout(f);', 'setInterval(f);']), []);
  });

  for (const file of ['app.ts', 'api.ts', 'lib/cards/cards.ts', 'drivers/particle/device.ts', 'settings/src/page.tsx', 'widgets/queues/api.ts']) {
    it(`keeps the sandbox out of ${file}`, async () => {
      const own = waysToLoad('../lib/homey/translate');
      const sandbox = ['./sandbox', '../../sandbox/home', '../.sandboxbuild', '../.sandboxbuild/home'].flatMap(waysToLoad);
      assert.deepEqual(await allowedIn(file, [...own, ...sandbox]), own);
    });
  }
});
