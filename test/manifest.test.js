'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../.homeybuild/app.json');
const en = require('../.homeybuild/locales/en.json');
const nl = require('../.homeybuild/locales/nl.json');
const { startHome } = require('./support/home');

function* entriesOf(value, place = '') {
  yield [place, value];
  if (typeof value !== 'object' || value === null) return;
  for (const [key, child] of Object.entries(value)) yield* entriesOf(child, place ? `${place}.${key}` : key);
}

const placeholders = (text) => [...new Set(text.match(/__\w+?__/g))].sort();
const plainTitle = (title) => title.replace(/!{{(.*?)\|.*?}}/g, '$1');
const texts = (locale) => [...entriesOf(locale)].filter(([, text]) => typeof text === 'string');

describe('the manifest', () => {
  it('has a listener for every card that needs one', async () => {
    const home = await startHome();
    const { flow } = home.homey;
    const isDeviceCard = ({ args }) => args.some(({ type }) => type === 'device');
    const cards = [
      ...manifest.flow.actions.map(({ id }) => [id, flow.getActionCard(id)]),
      ...manifest.flow.conditions.map(({ id }) => [id, flow.getConditionCard(id)]),
      // Homey itself picks the device, so a trigger needs a listener only for its other arguments.
      ...manifest.flow.triggers
        .filter(({ args }) => args.some(({ type }) => type !== 'device'))
        .map((card) => [card.id, isDeviceCard(card) ? flow.getDeviceTriggerCard(card.id) : flow.getTriggerCard(card.id)]),
    ];
    assert.deepEqual(cards.filter(([, card]) => !card.runListener).map(([id]) => id), []);
  });

  it('has a handler for every route, and no public one', async () => {
    const home = await startHome();
    assert.deepEqual(Object.keys(home.require('./api')).sort(), Object.keys(manifest.api).sort());
    assert.deepEqual(Object.values(manifest.api).filter((route) => route.public), []);
  });

  it('has every text in Dutch too', () => {
    const translated = [...entriesOf(manifest)].filter(([, value]) => value?.en !== undefined);
    assert.ok(translated.length > 100);
    assert.deepEqual(translated.filter(([, { nl: dutch }]) => !dutch?.length).map(([place]) => place), []);

    const untranslatable = [...entriesOf(manifest)].filter(([place, value]) => /\.(title|hint|label|placeholder)$/.test(place) && typeof value === 'string');
    assert.deepEqual(untranslatable, []);
  });

  it('has the same locale keys and placeholders in English and Dutch', () => {
    const shape = (locale) => Object.fromEntries(texts(locale).map(([key, text]) => [key, text && placeholders(text)]));
    assert.deepEqual(shape(nl), shape(en));
  });

  it('has a text for every error of the engine', () => {
    const source = fs.readFileSync(path.join(__dirname, '../lib/input/errors.ts'), 'utf8');
    const codes = source.match(/type ErrorCode =([^;]+);/)[1].match(/\w+/g);
    assert.deepEqual(codes.filter((code) => !en.errors[code]), []);
  });

  it('quotes only cards and settings that exist in its errors, notices and findings', () => {
    for (const [language, { errors, notices, check }] of Object.entries({ en, nl })) {
      const titles = [...entriesOf(manifest.flow)].flatMap(([place, text]) => (place.endsWith(`.title.${language}`) ? plainTitle(text) : []));
      const quoted = texts({ errors, notices, check }).flatMap(([, text]) => text.match(/(?<=")[A-Z][^"]+ [^"]+(?=")/g) ?? []);
      assert.ok(quoted.length > 5);
      assert.deepEqual(quoted.filter((text) => !titles.includes(text.replace(/ in \w+ __queue__$/, ''))), []);
    }
  });

  it('highlights a few cards for beginners, and describes every queue card', () => {
    const reference = fs.readFileSync(path.join(__dirname, '../docs/cards.md'), 'utf8');
    const cards = Object.values(manifest.flow).flat().filter(({ args }) => args.some(({ name }) => name === 'queue'));
    const isListed = ({ id, title }) => reference.replaceAll('*', '').includes(`${plainTitle(title.en)} (\`${id}\``);
    assert.deepEqual(cards.filter((card) => !card.hint || !isListed(card)).map(({ id }) => id), []);
    const forBeginners = ['device_run', 'device_switch', 'message_announce', 'message_processing', 'turn_if_free'];
    assert.deepEqual(cards.filter(({ id, highlight = false }) => highlight !== forBeginners.includes(id)), []);
  });
});
