'use strict';

const assert = require('node:assert/strict');
const { flow } = require('../../.homeybuild/app.json');
const { startHome } = require('../support/home');

describe('the card editor', () => {
  it('allows only numbers that the card takes', async () => {
    const home = await startHome();
    const sample = { text: 'x', autocomplete: 'x', checkbox: false };
    const refused = [];
    for (const kind of ['actions', 'conditions']) {
      for (const { id, args } of flow[kind].filter((card) => card.args.every(({ name }) => !/device|target/.test(name)))) {
        for (const end of args.some(({ type }) => type === 'number') ? ['min', 'max'] : []) {
          const valueOf = (arg) => sample[arg.type] ?? arg.values?.[0].id ?? arg[end] ?? arg.min;
          const body = Object.fromEntries(args.map((arg) => [arg.name, valueOf(arg)]));
          await home.api('POST', `/${kind}/${id}`, { ...body, queue: `${id} ${end}` }).catch(({ message }) => refused.push(`${id}: ${message}`));
        }
      }
    }
    // A retry has nothing to retry here, and says so after it has taken its numbers.
    assert.deepEqual(refused.filter((error) => !error.includes('is not processing')), []);
    assert.equal(refused.length, 4);
  });
});

describe('the queue picker', () => {
  let home;
  const pick = async (query) => {
    const options = await home.autocomplete('queue_finish', 'queue', query);
    return options.map(({ name, description }) => (description ? `${name} (${description})` : name));
  };

  beforeEach(async () => {
    home = await startHome();
    await home.runAction('message_place', { queue: 'Loud speech', message: 'x' });
    await home.runAction('queue_configure', { queue: 'garden', setting: 'gap', value: '1' });
    await home.addFlow({
      trigger: { card: 'message_processing', args: { queue: 'speech' } },
      conditions: [{ card: 'turn_if_free', args: { queue: 'doorbell', amount: 1, unit: 'hours' } }],
      actions: ['GARDEN', 'room *', 'zone [[message]]'].map((queue) => ({ card: 'queue_clear', args: { queue } })),
    });
  });

  it('lists the queues that exist, have settings or are named in a Flow, each once', async () => {
    assert.deepEqual(await pick(''), ['doorbell', 'garden', 'Loud speech', 'speech']);
  });

  it('offers the typed text as a new queue, after the names that are like it', async () => {
    assert.deepEqual(await pick(' Spe '), ['speech', 'Loud speech', 'Spe (New queue)']);
    assert.deepEqual(await pick('SPEECH'), ['speech', 'Loud speech']);
    assert.deepEqual(await pick('gardne'), ['garden', 'gardne (New queue)']);
    assert.deepEqual(await pick('room *'), []);
  });

  it('still works when Homey does not list the saved cards', async () => {
    await home.addFlow({ trigger: { card: 'queue_idle', args: { queue: 'other' } } });
    home.flows.failArgumentValues = true;
    assert.deepEqual(await pick('gar'), ['garden', 'gar (New queue)']);
  });
});
