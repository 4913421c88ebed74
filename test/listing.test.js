'use strict';

// The App Store's review rules that a program can check. The rules are in node_modules/homey-lib/lib/AIReviewer/data.

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const sharp = require('sharp');
const changelog = require('../.homeychangelog.json');
const manifest = require('../app.json');

const LANGUAGES = ['en', 'nl'];
const READMES = { en: 'README.txt', nl: 'README.nl.txt' };
// Inside a sentence these are ordinary words, as in "wait and keep" or "meer dan".
const OPENS_WITH_COLUMN = { en: /^(when|and|then)\b/i, nl: /^(als|wanneer|en|dan)\b/i };
const WHITE = [255, 255, 255, 255];

const read = (file) => fs.readFileSync(path.join(__dirname, '..', file));
const pixelsOf = (image) => image.ensureAlpha().raw().toBuffer();

const listings = LANGUAGES
  .map((language) => ({ language, name: manifest.name[language], readme: read(READMES[language]).toString().trim() }));
const icons = ['assets/icon.svg', ...manifest.drivers.map(({ id }) => `drivers/${id}/assets/icon.svg`)];
const cards = Object.values(manifest.flow).flat();

async function describeImage(file) {
  const image = sharp(read(file));
  const { format, width, height } = await image.metadata();
  const pixels = await pixelsOf(image);
  const corners = [0, width - 1, width * (height - 1), width * height - 1]
    .map((index) => [...pixels.subarray(index * 4, index * 4 + 4)]);
  return { shape: `${format} ${width}x${height}`, corners };
}

// Compares small renderings, so that a copy is found even after it was saved anew or nudged.
async function assertAllLookDifferent(files) {
  const thumbnails = await Promise.all(files.map((file) => pixelsOf(sharp(read(file)).flatten({ background: 'white' }).resize(32, 32))));
  thumbnails.forEach((thumbnail, index) => thumbnails.slice(0, index).forEach((other, otherIndex) => {
    const differing = thumbnail.filter((value, at) => Math.abs(value - other[at]) > 16).length;
    assert.ok(differing > thumbnail.length / 20, `${files[index]} looks like ${files[otherIndex]}`);
  }));
}

// Every { en, nl } object in the manifest, with the path to it.
function translations(value, where) {
  if (typeof value !== 'object' || value === null) return [];
  if ('en' in value) return [{ where, texts: value }];
  return Object.entries(value).flatMap(([key, child]) => translations(child, `${where}.${child?.id ?? key}`));
}

describe('The store listing', () => {
  for (const { language, name, readme } of listings) {
    describe(`texts in ${language}`, () => {
      it('have a name of at most four words, without a trademark or protocol', () => {
        assert.ok(name.split(' ').length <= 4);
        assert.doesNotMatch(name, /\b(homey|athom|zigbee|z-wave|433|infrared|ble|thread|matter)\b/i);
      });

      it('have a one-line description that repeats neither the name nor the readme', () => {
        const description = manifest.description[language].toLowerCase();
        assert.match(description, /^.{10,80}$/);
        assert.doesNotMatch(description, /support for|ondersteuning voor/);
        assert.ok(!description.includes(name.toLowerCase()));
        assert.ok(!readme.toLowerCase().includes(description));
      });

      it('have a readme of one or two plain paragraphs', () => {
        assert.match(readme, /^.+\.(\r?\n\r?\n.+\.)?$/, 'one or two paragraphs, no title');
        assert.doesNotMatch(readme, /[#*_`<>[\]]|^\s*(-|\d+\.)\s/m, 'no Markdown');
        assert.doesNotMatch(readme, /:\/\/|\w\.[a-z]{2,}/, 'no addresses');
        assert.doesNotMatch(readme, /changelog|\d+\.\d+/i, 'no changelog');
      });

      it('have search tags and a changelog entry for this version', () => {
        assert.ok(manifest.tags?.[language]?.length > 0, 'tags are missing');
        assert.match(changelog[manifest.version][language], /\w/);
      });
    });
  }

  it('has every text of the manifest in English and Dutch', () => {
    const incomplete = translations(manifest, 'app').filter(({ texts }) => !LANGUAGES.every((language) => texts[language]));
    assert.deepEqual(incomplete.map(({ where }) => where), []);
  });

  describe('icons', () => {
    it('are lines on a transparent canvas of 960x960, which they span', async () => {
      for (const file of icons) {
        assert.equal((await describeImage(file)).shape, 'svg 960x960', file);
        assert.doesNotMatch(read(file).toString(), /<image|<text|Gradient|fill="(?!none)/, file);
        const opacity = await sharp(read(file)).resize(96).extractChannel('alpha').raw()
          .toBuffer();
        assert.ok(opacity.filter((value) => value > 127).length < opacity.length * 0.4, `${file} is filled`);
        const { info } = await sharp(read(file)).trim().toBuffer({ resolveWithObject: true });
        assert.ok(Math.max(info.width, info.height) >= 950, `${file} leaves a margin`);
      }
    });

    it('all differ', () => assertAllLookDifferent(icons));
  });

  describe('images', () => {
    it('show the app on a ground that is neither white nor transparent', async () => {
      for (const [size, expected] of [['small', 'png 250x175'], ['large', 'png 500x350']]) {
        const { shape, corners } = await describeImage(manifest.images[size]);
        assert.equal(shape, expected);
        assert.ok(corners.every(([red, green, blue, alpha]) => alpha === 255 && Math.min(red, green, blue) < 230), size);
      }
    });

    it('show each device on white', async () => {
      for (const { images } of manifest.drivers) {
        for (const [size, shape] of [['small', 'png 75x75'], ['large', 'png 500x500']]) {
          assert.deepEqual(await describeImage(images[size]), { shape, corners: Array(4).fill(WHITE) }, images[size]);
        }
      }
    });

    it('all differ', async () => {
      for (const size of ['small', 'large']) {
        await assertAllLookDifferent([manifest, ...manifest.drivers].map(({ images }) => images[size]));
      }
    });

    it('preview the widget in light and dark, on a transparent ground', async () => {
      const previews = ['light', 'dark'].map((theme) => `widgets/queues/preview-${theme}.png`);
      for (const file of previews) {
        const { shape, corners } = await describeImage(file);
        assert.equal(shape, 'png 1024x1024', file);
        assert.deepEqual(corners.map(([, , , alpha]) => alpha), [0, 0, 0, 0], file);
      }
      await assertAllLookDifferent(previews);
    });
  });

  describe('Flow cards', () => {
    it('have no When, And or Then anywhere in their plain titles', () => {
      assert.deepEqual(cards.map(({ title }) => title.en).filter((title) => /\b(when|and|then)\b/i.test(title)), []);
    });

    for (const language of LANGUAGES) {
      it(`have no parentheses and no opening When, And or Then in their ${language} titles`, () => {
        const titles = cards.flatMap(({ title, titleFormatted }) => [title[language], titleFormatted?.[language] ?? '']);
        assert.deepEqual(titles.filter((title) => /[()]/.test(title) || OPENS_WITH_COLUMN[language].test(title)), []);
      });

      it(`name each argument once in their formatted ${language} titles`, () => {
        for (const { id, args = [], titleFormatted } of cards) {
          const named = titleFormatted?.[language].match(/(?<=\[\[).*?(?=]])/g) ?? [];
          // Homey shows a card's own device above the title.
          const expected = args.filter(({ type }) => type !== 'device').map(({ name }) => name);
          assert.deepEqual(named.sort(), expected.sort(), id);
        }
      });
    }
  });
});
