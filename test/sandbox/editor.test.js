'use strict';

const assert = require('node:assert/strict');
const sinon = require('sinon');

const { RANG, log, onAction, ring, startFixture } = require('./fixture');

const BACK = { card: 'rang', args: { door: 'back' } };

describe("the sandbox's Flow editor", () => {
  let home;
  let work;

  beforeEach(async () => {
    home = await startFixture();
    work = sinon.spy();
    onAction(home, 'work', work);
    const choices = [{ id: 'b1', name: 'Blink', extra: 1 }, { name: 'Blink twice' }, { name: 'Twin' }, { name: 'Twin' }];
    home.homey.flow.getActionCard('work').registerArgumentAutocompleteListener('pick', () => choices);
  });

  it('picks a plain name or id from the list, and saves the whole result', async () => {
    await home.addFlow({ trigger: RANG, actions: [{ card: 'work', args: { text: 'a', pick: 'blink' } }] });
    await home.runAction('work', { text: 'a', pick: 'b1' });
    const picked = { text: 'a', pick: { id: 'b1', name: 'Blink', extra: 1 } };
    assert.deepEqual(await home.homey.flow.getActionCard('work').getArgumentValues(), [picked]);
    assert.deepEqual(work.args[0][0], picked);
  });

  it('cannot pick what the list does not have, or has twice', async () => {
    const save = (pick) => home.addFlow({ trigger: RANG, actions: [{ card: 'work', args: { text: 'a', pick } }] });
    await assert.rejects(save('Blin'), /flow.actions\[0\]: the list for "pick" does not have "Blin". It offers: Blink, Blink twice/);
    await assert.rejects(save('Twin'), /"Twin" more than once/);
  });

  it('gives a duration only to a card that declares one', async () => {
    await home.runAction('work', { text: 'a', duration: 1500 });
    assert.deepEqual(work.args[0][0], { text: 'a', duration: 1500 });
    await assert.rejects(home.runAction('work', { text: 'a', duration: -1 }), /a number of milliseconds/);
    await assert.rejects(home.runAction('fetch', { duration: 1500 }), /no argument "duration"/);
  });

  it('switches a Flow off and on, changes it, and tells the app each time', async () => {
    const card = home.homey.flow.getTriggerCard('rang');
    const flow = await home.addFlow({ trigger: RANG, actions: [log('rang')] });
    const updated = sinon.spy();
    card.on('update', updated);
    await flow.edit({ enabled: false });
    await ring(home);
    assert.equal((await card.getArgumentValues()).length, 1);
    home.flows.listsSwitchedOff = false;
    assert.deepEqual(await card.getArgumentValues(), []);

    await flow.edit({ enabled: true, trigger: BACK });
    await ring(home, 'front');
    await ring(home, 'back');
    await home.tick();
    assert.deepEqual([home.output, updated.callCount], [['rang'], 2]);
  });

  it('lets only an Advanced Flow hold several triggers', async () => {
    const flow = { trigger: RANG, actions: [log('front')], also: [{ trigger: BACK, actions: [log('back [[who]]')] }] };
    await assert.rejects(home.addFlow(flow), /needs "advanced": true/);
    await home.addFlow({ ...flow, advanced: true });
    await ring(home, 'back');
    await ring(home, 'front');
    await home.tick();
    assert.deepEqual(home.output, ['back guest', 'front']);
  });
});
