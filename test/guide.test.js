'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../app.json');
const locale = require('../locales/en.json');
const { pictures } = require('../scripts/guide/draw');
const { pictureOf } = require('../scripts/guide/picture');
const { sourceFiles } = require('../scripts/sources');
const { ROOT } = require('../scripts/tools');

const GUIDE = path.join('docs', 'guide');
const PICTURES = path.join(GUIDE, 'pictures');
const CARD_RIGHT_EDGE = 348;

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8').replaceAll('\r\n', '\n');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([whole, part = whole]) => part);
const withoutCode = (file) => read(file).replace(/^```[^]*?^```/gm, '');
const linksIn = (file) => matches(withoutCode(file).replace(/`.*?`/g, ''), /(?:\]\(|\b(?:src|href)=")([^)"\s]+)/g)
  .filter((link) => !/^[a-z]+:/.test(link));
const targetOf = (file, link) => (link.startsWith('#') ? file : path.join(path.dirname(file), link.split('#')[0]));
/** As GitHub makes them from the headings. */
const anchorsIn = (file) => matches(withoutCode(file), /^#+ (.+)/gm)
  .map((heading) => heading.toLowerCase().replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));

/** Every text in a tree, or only those under one key. */
function textsIn(tree, wanted) {
  return Object.entries(tree ?? {}).flatMap(([key, value]) => {
    if (typeof value === 'object') return textsIn(value, wanted);
    return typeof value === 'string' && key === (wanted ?? key) ? [value] : [];
  });
}

const files = sourceFiles();
const pages = files.filter((file) => path.dirname(file) === GUIDE);
const drawn = new Map([...pictures()].map(([file, svg]) => [path.join(PICTURES, file), svg]));
const onEveryPage = (find) => pages.flatMap((page) => find(page).map((found) => `${path.basename(page)}: ${found}`));

describe('The guide', () => {
  describe('has pictures that', () => {
    it('are up to date', () => {
      const saved = files.filter((file) => file.startsWith(PICTURES));
      const stale = [...new Set([...saved, ...drawn.keys()])]
        .filter((file) => !saved.includes(file) || read(file) !== drawn.get(file));
      assert.deepEqual(stale, [], 'Redraw them with "npm run guide"');
    });

    it('show every recipe, and all stand on a page', () => {
      const shown = pages.flatMap((page) => linksIn(page).map((link) => targetOf(page, link)));
      const isShown = (recipe) => shown.some((file) => path.dirname(file) === path.join(PICTURES, path.basename(recipe, '.json')));
      assert.deepEqual(fs.readdirSync(path.join(ROOT, 'examples/recipes')).filter((recipe) => !isShown(recipe)), []);
      assert.deepEqual([...drawn.keys()].filter((file) => !shown.includes(file)), []);
    });

    it('keep all of a long text, inside its card and as text', () => {
      const message = `<b> & ${'W'.repeat(60)} ${'and so on '.repeat(9)}`;
      const svg = pictureOf({
        name: 'Long',
        trigger: { card: 'message_processing', args: { queue: 'in' } },
        actions: [{ card: 'message_place', args: { message: `${message}[[number]]`, queue: 'out' }, delay: 120 }],
      });
      const words = matches(svg, /<text.*?>(.*?)</g).join('').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
      const card = `Place ${message} Message as a number in queue out Delay: 2 minutes`;
      assert.ok(words.replaceAll(' ', '').endsWith(card.replaceAll(' ', '')), words);
      const texts = [svg, ...drawn.values()].join().matchAll(/<text x="(\d+)"[^>]*textLength="(\d+)".*?<\/text>/g);
      for (const [text, x, width] of texts) assert.ok(Number(x) + Number(width) < CARD_RIGHT_EDGE, text);
    });
  });

  it('lists every page in its index', () => {
    const index = path.join(GUIDE, 'README.md');
    const listed = [index, ...linksIn(index).map((link) => targetOf(index, link))];
    assert.deepEqual(pages.filter((page) => !listed.includes(page)), []);
  });

  // Ids that are plain words, such as "quota", are fine. Those of the cards, and the other ones, all have an underscore.
  it('holds no id, command or JSON', () => {
    const forDevelopers = /\w+_\w+|\bhomey:\w+|\bpersist\b|\bnp[mx]\b|\bjson\b|[`{}]|\[\[/gi;
    assert.deepEqual(onEveryPage((page) => matches(read(page), forDevelopers)), []);
  });

  it('puts in bold only what the app really says', () => {
    const said = [...textsIn(manifest, 'en'), ...textsIn(locale)]
      .map((text) => text.replace(/__\w+?__/g, '…').replace(/!\{\{(.*?)\|.*?\}\}/, '$1'));
    const boldIn = (page) => matches(read(page), /\*\*([^*]+)\*\*/g).map((text) => text.replace(/\s+/g, ' '));
    assert.deepEqual(onEveryPage((page) => boldIn(page).filter((text) => !said.includes(text))), []);
  });
});

describe('The Markdown files', () => {
  it('have no broken relative link', () => {
    const works = (file, link) => {
      const [, anchor] = link.split('#');
      const target = targetOf(file, link);
      return fs.existsSync(path.join(ROOT, target)) && (!anchor || !target.endsWith('.md') || anchorsIn(target).includes(anchor));
    };
    const broken = files.filter((file) => file.endsWith('.md'))
      .flatMap((file) => linksIn(file).filter((link) => !works(file, link)).map((link) => `${file}: ${link}`));
    assert.deepEqual(broken, []);
  });
});
