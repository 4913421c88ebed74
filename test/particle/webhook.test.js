'use strict';

const assert = require('node:assert/strict');
const sinon = require('sinon');

const { MINUTE, SECOND, assertAtRest, assertOnlyListening, collectEvents, readmeBoard, startSite, startWith } = require('./support');

const OPTIONS = { homeyId: 'ours', env: { WEBHOOK_ID: 'hook1', WEBHOOK_SECRET: 'from-athom' } };

const doorbell = () => readmeBoard({ instances: [{ class: 'doorbell', values: { button: 0, measure_power: 0 } }] });
const problemOf = async (home) => (await home.api('GET', '/particle')).webhookProblem;
const hooksOf = (cloud) => [...cloud.hooks.all.values()];

describe('Particle: the webhook', () => {
  it('is not touched without an id and a secret', async () => {
    const { site, home, cloud } = await startWith(doorbell());
    await site.until(home.api('DELETE', '/particle/login'));
    assert.deepEqual(cloud.requests.filter(({ line }) => line.includes('webhooks')), []);
  });

  it('gets one integration, which a restart leaves as it is', async () => {
    const { site, home, cloud } = await startWith(doorbell(), OPTIONS);
    const [{ id, url, ...fields }] = hooksOf(cloud);
    assert.match(url, /^https:\/\/webhooks\.athom\.com\/webhook\/hook1\?homey=ours&flowqueues=[0-9a-f]{48}$/);
    assert.deepEqual(fields, { event: 'Homey', requestType: 'POST', json: true, noDefaults: false, rejectUnauthorized: true });
    await home.restart();
    await site.tick(10 * SECOND);
    assert.deepEqual([...cloud.hooks.all.keys()], [id]);
  });

  it('has its integration mended, whatever is wrong with it', async () => {
    const { site, home, cloud } = await startWith(doorbell(), OPTIONS);
    const sound = { ...hooksOf(cloud)[0] };
    const damages = [{ event: 'homey' }, { requestType: 'GET' }, { json: false }, { noDefaults: true }, { disabled: true }, { deviceID: 'abc' },
      { url: sound.url.slice(0, -1) }, { url: sound.url.split('&')[0] }, { url: sound.url.replace('hook1', 'former') }];
    for (const damage of damages) {
      Object.assign(hooksOf(cloud)[0], damage);
      await home.restart();
      await site.tick(SECOND);
      assert.deepEqual(hooksOf(cloud).map((hook) => ({ ...hook, id: sound.id })), [sound]);
    }
  });

  it('is removed at logout, and those of others are left alone', async () => {
    const { site, home, cloud } = await startWith(doorbell(), OPTIONS);
    const others = [
      'https://webhooks.athom.com/webhook/hook1?homey=theirs&flowqueues=secret',
      'https://webhooks.athom.com/webhook/another-app?homey=ours',
      '{{template}}',
    ].map((url) => cloud.hooks.add({ event: 'Homey', url }));
    await home.restart();
    await site.tick(10 * SECOND);
    assert.equal(cloud.hooks.all.size, 4);
    await site.until(home.api('DELETE', '/particle/login'));
    assert.deepEqual(hooksOf(cloud), others);
    await assertAtRest(site);
  });

  it('is removed with the last device', async () => {
    const { site, cloud, device } = await startWith(doorbell(), OPTIONS);
    await device.delete();
    await assertAtRest(site);
    assert.deepEqual(hooksOf(cloud), []);
  });

  it('counts an event that arrives both ways once', async () => {
    const { site, home, board, device } = await startWith(doorbell(), OPTIONS);
    const events = await collectEvents(home, device);
    board.report('button', true);
    board.report('button', true);
    await site.tick(SECOND);
    assert.deepEqual(events(), ['button pressed', 'button pressed']);
  });

  it('delivers while the cloud refuses the stream', async () => {
    const { site, home, cloud, board, device } = await startWith(doorbell(), OPTIONS);
    cloud.fail(/events/, { status: 429, body: {} });
    await home.restart();
    await site.tick(MINUTE);
    board.report('measure_power', 5);
    await site.tick();
    assert.deepEqual([cloud.streams.count, device.get('measure_power')], [0, 5]);
  });

  it('ignores a delivery without this Homey\'s secret', async () => {
    const { home, board, device } = await startWith(doorbell(), OPTIONS);
    const body = { event: 'Homey', coreid: board.id, data: '{"0":{"measure_power":5}}' };
    const { webhookSecret } = home.settings.get('particle_account');
    for (const flowqueues of [undefined, '', 'from-athom', webhookSecret.slice(1), [webhookSecret]]) {
      assert.equal(await home.deliverWebhook('hook1', { query: { homey: 'ours', flowqueues }, body }), true);
    }
    await home.deliverWebhook('hook1', { query: { flowqueues: webhookSecret }, body: null });
    assert.equal(device.get('measure_power'), 0);
    await home.deliverWebhook('hook1', { query: { flowqueues: webhookSecret }, body });
    assert.equal(device.get('measure_power'), 5);
  });

  it('says so when its integration cannot be made, and tries again by itself', async () => {
    const site = await startSite(OPTIONS);
    const { home, cloud } = site;
    cloud.fail(/POST \/v1\/webhooks/, { status: 400, body: { error: 'Too many web hooks' } }, 3);
    await site.pair(doorbell());
    await site.tick(3 * MINUTE);
    assert.match(await problemOf(home), /Too many web hooks/);
    await site.tick(MINUTE);
    assert.deepEqual([await problemOf(home), cloud.hooks.all.size, home.errors.length], [null, 1, 1]);
    await assertOnlyListening(site);
  });

  it('keeps its secret out of a refusal that quotes the address', async () => {
    const { site, home, cloud } = await startWith(doorbell(), OPTIONS);
    const [{ url }] = hooksOf(cloud);
    cloud.hooks.all.clear();
    cloud.fail(/POST \/v1\/webhooks/, { status: 400, body: { error: `Bad address ${url}` } });
    await home.restart();
    await site.tick(SECOND);
    assert.match(await problemOf(home), /400 Bad address …/);
    assert.doesNotMatch(JSON.stringify(home.logs), /flowqueues=/);
  });

  for (const [fault, createWebhook] of [
    ['refuses it', () => Promise.reject(new Error('Wrong secret from-athom'))],
    ['never answers', () => new Promise(() => {})],
  ]) {
    it(`says so without the secret when Athom ${fault}, and lets the user log out`, async () => {
      const site = await startSite(OPTIONS);
      const { home } = site;
      sinon.stub(home.homey.cloud, 'createWebhook').callsFake(createWebhook);
      await site.pair(doorbell());
      await site.tick(10 * SECOND);
      assert.match(await problemOf(home), /Athom's cloud failed/);
      assert.doesNotMatch(JSON.stringify([await problemOf(home), home.logs]), /from-athom/);
      assert.equal((await site.until(home.api('DELETE', '/particle/login'))).webhookProblem, null);
      await assertAtRest(site);
    });
  }
});
