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
  it('lets the engine import its own files, the readers of input, and nothing else', async () => {
    const own = ["import { a } from './queue-config';", "export * from './lane';", "import { b } from '../input/names';"];
    const outside = ['homey', 'node:fs', '../homey/translate', './../homey/translate', '../../sandbox'].flatMap(waysToLoad);
    assert.deepEqual(await allowedIn('lib/queue/queue.ts', [...own, ...outside]), own);
  });

  it('keeps the engine out of the readers of input', async () => {
    assert.deepEqual(await allowedIn('lib/input/names.ts', waysToLoad('../queue/queue')), []);
  });

  it('keeps app.ts and our own drivers out of the other parts', async () => {
    const own = waysToLoad('../homey/app');
    const above = ['../../app', '../drivers/zigbee/zigbee-device'].flatMap(waysToLoad);
    assert.deepEqual(await allowedIn('lib/api/route.ts', [...own, ...above]), own);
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
