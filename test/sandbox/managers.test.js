'use strict';

const assert = require('node:assert/strict');
const sinon = require('sinon');

const { startFixture } = require('./fixture');

describe('sandbox managers', () => {
  it('keeps settings as JSON copies, null when unset', async () => {
    const home = await startFixture();
    const { settings } = home.homey;
    const changed = sinon.spy();
    settings.on('set', changed).on('unset', changed);
    settings.set('key', { gone: undefined, limit: Infinity, list: [] });
    settings.get('key').list.push(1);
    assert.deepEqual(settings.get('key'), { limit: null, list: [] });
    settings.unset('key');
    assert.deepEqual([settings.get('key'), home.settings.writes, changed.args], [null, 2, [['key'], ['key']]]);
  });

  it('translates, falls back on English, and refuses a key without a text', async () => {
    const { homey } = await startFixture({ language: 'nl' });
    assert.equal(homey.__('greet.hello', { name: '$& __name__' }), 'Hallo $& __name__');
    assert.equal(homey.__('greet.bye'), 'Bye');
    assert.throws(() => homey.__('greet'), /No text for "greet"/);
  });

  it('counts timers, also one that is refreshed after it fired', async () => {
    const home = await startFixture();
    const fired = sinon.spy();
    const timer = home.homey.setTimeout(fired, 100);
    await home.tick(100);
    assert.equal(home.timerCount, 0);
    timer.refresh();
    assert.equal(home.timerCount, 1);
    await home.tick(100);
    assert.deepEqual([fired.callCount, home.timerCount], [2, 0]);
  });

  it('does not revive a cleared timer that is refreshed', async () => {
    const home = await startFixture();
    const fired = sinon.spy();
    const timer = home.homey.setTimeout(fired, 100);
    home.homey.clearTimeout(timer);
    timer.refresh();
    assert.equal(home.timerCount, 0);
    await home.tick(100);
    assert.equal(fired.callCount, 0);
  });

  it('moves the wall clock without the monotonic clock or the timers', async () => {
    const home = await startFixture();
    const fired = sinon.spy();
    const before = Date.now();
    home.homey.setTimeout(fired, 100);
    home.jumpWallClock(3_600_000);
    await home.tick(99);
    assert.deepEqual([Date.now() - before, performance.now(), fired.callCount], [3_600_099, 99, 0]);
  });

  it('calls routes with JSON copies and a query of text', async () => {
    const home = await startFixture();
    assert.deepEqual(
      await home.api('POST', '/echo/a%2Fb?n=1&q=why?', { n: NaN }),
      { params: { name: 'a/b' }, query: { n: '1', q: 'why?' }, body: { n: null } },
    );
    assert.deepEqual(await home.api('GET', '/echo', { lost: true }), { query: {}, body: {}, date: '1970-01-01T00:00:00.000Z' });
    assert.deepEqual(await home.widgetApi('tile', 'GET', '/?name=x'), { tile: 'x' });
    await assert.rejects(home.api('PUT', '/echo'), /No such route: PUT \/echo/);
    await assert.rejects(home.widgetApi('tile', 'GET', '/echo'), /No such route/);
  });

  it("serves a widget's autocomplete, for declared widgets and settings only", async () => {
    const home = await startFixture();
    const widget = home.homey.dashboards.getWidget('tile');
    widget.registerSettingAutocompleteListener('pick', (query) => [{ name: query }]);
    assert.deepEqual(await home.widgetAutocomplete('tile', 'pick', 'x'), [{ name: 'x' }]);
    assert.throws(() => widget.registerSettingAutocompleteListener('other', () => []), /no autocomplete setting/);
    assert.throws(() => home.homey.dashboards.getWidget('other'), /Invalid Widget ID/);
  });

  it('delivers to a webhook until it is unregistered', async () => {
    const home = await startFixture();
    const received = sinon.spy();
    const webhook = (await home.homey.cloud.createWebhook('id', 'secret', {})).on('message', received);
    assert.equal(await home.deliverWebhook('id', { body: { n: 1 } }), true);
    await webhook.unregister();
    assert.equal(await home.deliverWebhook('id', { body: { n: 2 } }), false);
    assert.deepEqual(received.args, [[{ headers: {}, query: {}, body: { n: 1 } }]]);
  });

  it('points the Particle client at loopback unless told otherwise', async () => {
    assert.match((await startFixture()).require('homey').env.PARTICLE_URL, /^http:\/\/127\.0\.0\.1:/);
  });
});
