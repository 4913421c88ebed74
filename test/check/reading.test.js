'use strict';

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { id: APP } = require('../../.homeybuild/app.json');
const { FlowJson } = require('../../.homeybuild/lib/check/flow-json');
const { Pattern } = require('../../.homeybuild/lib/input/names');
const { card, place, timed, startCheck } = require('./support');

const OWNER = `homey:app:${APP}`;
const own = (id, args, more) => ({ id: `${OWNER}:${id}`, args, ...more });

describe('reading the Flows', () => {
  it('skips what is malformed, unknown or of another app, and still checks the rest', async () => {
    const c = await startCheck();
    const strange = [null, 7, {}, own('message_place'), own('queue_pause', { queue: {} }), own('queue_pause', { queue: ' ' })];
    const foreign = [{ id: 'queue_pause', uri: 'homey:app:other', args: { queue: 'a' } }, { id: `${OWNER}.beta:queue_pause`, args: { queue: 'a' } }];
    for (const json of [{}, { trigger: 1, actions: 'x' }, { actions: [...strange, ...foreign] }, { cards: { ...strange } }]) {
      c.home.flows.addRaw({ name: 'Odd', ...json });
    }
    c.home.flows.addRaw({ name: 'Night', actions: [...strange, own('card_of_the_future', { queue: 'q' }), own('queue_pause', { queue: 'q' })] });
    assert.deepEqual([await c.found(), c.home.errors], [['never_resumed q: Night'], []]);
  });

  it('never throws, whatever stands in any field', () => {
    const any = (value) => fc.oneof({ arbitrary: value, weight: 3 }, fc.jsonValue({ maxDepth: 1 }));
    const some = (fields) => any(fc.record(Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, any(value)]))));
    const text = fc.constantFrom('a', 'b', '*', '[[queue]]', '[[trigger::a::queue]]', '__proto__');
    const cardJson = some({
      id: fc.constantFrom('message_processing', 'queue_finish', 'queue_configure', 'device_run').map((id) => `${OWNER}:${id}`),
      type: fc.constantFrom('trigger', 'action'),
      args: some({ queue: text, device: some({ id: text, name: text }), setting: text, value: text }),
      delay: some({ number: text }),
      outputSuccess: fc.array(text),
    });
    const standard = fc.record({ trigger: cardJson, actions: any(fc.array(cardJson)) });
    const flows = fc.oneof(standard, fc.record({ cards: some({ a: cardJson, b: cardJson }) }));
    fc.assert(fc.property(flows, (json) => Array.isArray(new FlowJson(OWNER, json).uses)), { numRuns: 500 });
  });

  it('does not count a card of an Advanced Flow that no line leads to', async () => {
    const c = await startCheck();
    c.home.flows.addRaw({
      name: 'Work',
      cards: {
        start: { type: 'start', outputSuccess: ['place', 'missing'] },
        place: own('message_place', { queue: 'jobs', message: 'x' }, { type: 'action', outputError: ['place'] }),
        listen: own('message_processing', { queue: 'jobs' }, { type: 'trigger' }),
        loose: own('message_mark_handled', { queue: 'jobs', id: 'x' }, { type: 'action' }),
      },
    });
    assert.deepEqual(await c.found(), ['never_marked jobs: Work']);
  });

  it('finds what the saved cards show when the Web API fails', async () => {
    const c = await startCheck({ language: 'nl' });
    await c.listens('Speak', 'speech');
    await c.does('Doorbell', timed('speach'), place('speech'));
    c.home.webApi.refused = true;
    const { findings, source } = await c.report();
    assert.deepEqual([await c.found(), source], [['never_marked speech: ', 'no_listener speach: '], 'cards']);
    assert.match(findings[0].text, /berichten van een Flow/);
  });

  it('blames nothing when it can read only one of the two lists, and no saved cards', async () => {
    const c = await startCheck();
    await c.does('Doorbell', timed('speech'));
    await c.add('Speak', card('message_processing', 'speech'), [], { advanced: true });
    c.home.webApi.fault = ({ path }) => (path.includes('advancedflow') ? 500 : undefined);
    assert.deepEqual(await c.found(), []);
    c.home.flows.failArgumentValues = true;
    assert.deepEqual(await c.found(), []);
  });

  it('works on firmware without Advanced Flow', async () => {
    const c = await startCheck({ platformVersion: 1 });
    await c.does('Doorbell', timed('speech'));
    c.home.webApi.fault = ({ path }) => (path.includes('advancedflow') ? 404 : undefined);
    assert.deepEqual(await c.found(), ['no_listener speech: Doorbell']);
  });

  it('knows which patterns overlap', () => {
    const names = [''];
    for (const name of names) if (name.length < 6) names.push(`${name}A`, `${name}B`);
    const pattern = fc.stringMatching(/^[AB*]{1,3}$/).map((text) => new Pattern(text));
    const shareName = (a, b) => names.some((name) => a.matches(name) && b.matches(name));
    fc.assert(fc.property(pattern, pattern, (a, b) => a.overlaps(b) === shareName(a, b)), { numRuns: 1000 });
  });
});
