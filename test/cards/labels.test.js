'use strict';

const assert = require('node:assert/strict');
const manifest = require('../../.homeybuild/app.json');
const { labelOf } = require('../../.homeybuild/lib/input/labels');
const { startQueue } = require('./support');

const UNCHECKED = { unchecked: true };
const CARDS = [...manifest.flow.actions, ...manifest.flow.conditions].filter(({ args }) => args.some(({ name }) => name === 'queue'));
const SETTINGS = CARDS.find(({ id }) => id === 'queue_configure').args.find(({ name }) => name === 'setting').values;

describe('the words that the user sees', () => {
  for (const language of ['en', 'nl']) {
    it(`are the same on cards as in errors and pages (${language})`, () => {
      for (const { name, values } of CARDS.flatMap(({ args }) => args).filter(({ type }) => type === 'dropdown')) {
        assert.deepEqual(values.map(({ title }) => title[language]), values.map(({ id }) => labelOf(name, id)[language]));
      }
    });

    it(`name a setting in its errors, and are taken for its id (${language})`, async () => {
      const q = await startQueue('jobs', { language });
      for (const { title: { [language]: label } } of SETTINGS) {
        const refused = q.run('queue_configure', { setting: label.toUpperCase(), value: 'banana' }, UNCHECKED);
        await assert.rejects(refused, ({ message }) => message.includes('"banana"') && message.includes(`"${label}"`), label);
      }
    });

    it(`list the choices, each of which is then taken (${language})`, async () => {
      const q = await startQueue('jobs', { language });
      const { message } = await q.configure({ when_full: 'banana' }).catch((error) => error);
      const taken = [];
      for (const choice of message.split(':').at(-1).match(/(?<=")\w[^"]+/g)) {
        await q.configure({ when_full: choice });
        taken.push(JSON.parse((await q.status()).json).settings.when_full);
      }
      assert.deepEqual(taken, ['refuse', 'drop_oldest']);
      await assert.rejects(q.run('queue_configure', { setting: 'banana', value: '1' }, UNCHECKED), (error) => !error.message.includes('_'));
    });
  }
});
