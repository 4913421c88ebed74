'use strict';

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const { cloudAddress, createClient } = require('../../.homeybuild/lib/drivers/particle/cloud/client');
const { startHome } = require('../support/home');
const { MINUTE, SECOND, assertAtRest, assertOnlyListening, libraryBoard, readmeBoard, startSite, startWith } = require('./support');

async function openLogin(site) {
  const session = await site.home.pair('particle');
  await session.showView('login_credentials');
  return session;
}

async function pasteToken(site, token) {
  const session = await site.home.pair('particle');
  await site.until(session.emit('token', token));
  return session;
}

describe('Particle: the account', () => {
  it('goes from the password straight on to the boards', async () => {
    const site = await startSite();
    const session = await openLogin(site);
    await site.until(session.login(' maker@example.com ', site.cloud.logins.password));
    assert.equal(session.view, 'boards');
    assert.deepEqual(await session.emit('account'), { state: 'logged_in', username: 'maker@example.com', next: 'boards' });
    assert.deepEqual([...site.cloud.logins.tokens.values()], [Infinity]);
    await assertAtRest(site);
  });

  it('says that a password is wrong, and takes the right one after that', async () => {
    const site = await startSite();
    const session = await openLogin(site);
    await assert.rejects(site.until(session.login('maker@example.com', 'wrong')), /e-mail address or password is wrong/);
    await assert.rejects(site.until(session.login('maker@example.com', '')), /e-mail address or password is wrong/);
    assert.equal(site.cloud.requests.length, 1);
    await assertAtRest(site);
    assert.equal(await site.until(session.login('maker@example.com', site.cloud.logins.password)), true);
  });

  it('says how long to wait once Particle has locked the address out', async () => {
    const site = await startSite();
    const session = await openLogin(site);
    for (let tries = 0; tries < 10; tries++) await assert.rejects(site.until(session.login('maker@example.com', 'wrong')));
    await assert.rejects(site.logIn(), /too many requests.*30 after wrong passwords/);
  });

  it('asks for the two-factor code', async () => {
    const site = await startSite();
    site.cloud.logins.code = '012345';
    const session = await site.logIn();
    assert.equal(session.view, 'two_factor');
    assert.equal((await session.emit('account')).state, 'logged_out');
    await assert.rejects(site.until(session.emit('pincode', [...'999999'])), /code is wrong/);
    assert.equal(await site.until(session.emit('pincode', [...'012345'])), true);
    assert.equal((await session.emit('account')).state, 'logged_in');
  });

  it('takes a token however it was pasted', async () => {
    const site = await startSite();
    for (const paste of [(token) => `${token}\n`, (token) => ` "${token}" `, (token) => `Authorization: Bearer ${token}\u200b`]) {
      const token = site.cloud.logins.createToken();
      await pasteToken(site, paste(token));
      assert.equal(site.home.settings.get('particle_account').token, token);
    }
  });

  it('keeps the working login when a pasted token is wrong', async () => {
    const { site, device } = await startWith(readmeBoard());
    for (const token of ['0123abc', '', 'tökén']) await assert.rejects(pasteToken(site, token), /does not accept this token/);
    await site.until(device.set('onoff', true));
  });

  it('deletes its own token at logout, and makes the devices unavailable', async () => {
    const { site, home, cloud, device } = await startWith(readmeBoard());
    await device.setSettings({ poll_minutes: 5 });
    assert.equal((await site.until(home.api('DELETE', '/particle/login'))).account, 'logged_out');
    assert.equal(cloud.logins.tokens.size, 0);
    assert.equal(home.settings.get('particle_account'), null);
    assert.match(device.unavailableMessage, /logged out.*Repair/);
    await assertAtRest(site);
    await home.restart();
    assert.match(device.unavailableMessage, /logged out.*Repair/);
    await assertAtRest(site);
  });

  it('leaves a pasted token valid at logout', async () => {
    const site = await startSite();
    const token = site.cloud.logins.createToken();
    await pasteToken(site, token);
    assert.equal((await site.until(site.home.api('DELETE', '/particle/login'))).account, 'logged_out');
    assert.ok(site.cloud.logins.accepts(token));
  });

  it('stays logged in when the token cannot be deleted, and logs out when it is gone already', async () => {
    const site = await startSite();
    await site.logIn();
    site.cloud.goDown();
    await assert.rejects(site.until(site.home.api('DELETE', '/particle/login')), /still logged in.*Try again later.*cannot be reached/);
    assert.equal((await site.home.api('GET', '/particle')).account, 'logged_in');
    site.cloud.comeUp();
    site.cloud.revokeTokens();
    assert.equal((await site.until(site.home.api('DELETE', '/particle/login'))).account, 'logged_out');
  });

  it('deletes the token that a new login replaces, but not one that is pasted again', async () => {
    const { site, cloud } = await startWith(readmeBoard());
    await site.logIn();
    assert.equal(cloud.logins.tokens.size, 1);
    await pasteToken(site, [...cloud.logins.tokens.keys()][0]);
    await assertOnlyListening(site);
  });

  it('makes every device unavailable when the token expires, and one Repair mends them all', async () => {
    const site = await startSite();
    await pasteToken(site, site.cloud.logins.createToken(300));
    const devices = [...await site.pair(readmeBoard()), ...await site.pair(libraryBoard())];
    await site.tick(6 * MINUTE);
    for (const device of devices) assert.match(device.unavailableMessage, /expired.*Repair/);
    await assertAtRest(site);

    assert.equal((await site.logIn(devices[1])).view, 'done');
    await assertOnlyListening(site);
    assert.deepEqual(devices.map(({ available }) => available), [true, true]);
  });

  it('shows no password or token anywhere, and stores no password', async () => {
    const { site, home, cloud, device } = await startWith(readmeBoard(), { env: { WEBHOOK_ID: 'hook', WEBHOOK_SECRET: 'athom' } });
    const { token, webhookSecret } = home.settings.get('particle_account');
    const { password } = cloud.logins;
    await home.runAction('queue_configure', { queue: 'kept', setting: 'persist', value: 'yes' });
    await device.setSettings({ event_queue: 'kept' });
    cloud.fail(/oauth/, { status: 422, body: { error: `bad ${password}`, error_description: password } });
    cloud.fail(/v1/, { status: 422, body: { error: `bad ${token}`, error_description: token } });
    cloud.streams.end();
    await site.tick(10 * SECOND);

    const errors = await Promise.all([site.logIn(), site.until(device.set('onoff', true))].map((work) => work.catch((error) => error.stack)));
    assert.match(errors.join(), /refused the request: 422.*refused the request: 422/s);
    const files = fs.readdirSync(home.dataDir).map((file) => fs.readFileSync(path.join(home.dataDir, file), 'latin1'));
    const shown = JSON.stringify([errors, files, home.logs, home.realtime, device.warning, device.store, await home.api('GET', '/particle')]);
    for (const secret of [password, token, webhookSecret]) assert.ok(!shown.includes(secret));
    assert.ok(!JSON.stringify(home.settings.get('particle_account')).includes(password));
  });

  it('works from a login and a description that are stored in format version 1', async () => {
    const { login, description } = JSON.parse(fs.readFileSync(path.join(__dirname, 'fixtures/stored-v1.json'), 'utf8'));
    const site = await startSite({ homeyId: 'ours', env: { WEBHOOK_ID: 'hook', WEBHOOK_SECRET: 'athom' }, settings: { particle_account: login } });
    const { home, cloud } = site;
    const board = cloud.add(readmeBoard());
    cloud.logins.tokens.set(login.token, Infinity);
    cloud.fail(/HomeyAPI/, { status: 503 });
    const device = await home.addDevice('particle', { data: { board: board.id, instance: '0' }, capabilities: ['onoff'], store: { description } });

    await site.until(device.set('onoff', true));
    await site.until(home.runAction('particle_act', { device, action: { id: 'blink', name: 'Blink the LED' } }));
    await site.until(home.runAction('particle_configure', { device, setting: { id: 'Interval', name: 'Interval' }, value: '5' }));
    assert.deepEqual([board.values().onoff, board.performed, board.options.settings[1].v], [1, ['0 blink'], 5]);
    assert.equal((await home.api('GET', '/particle')).username, 'maker@example.com');
    assert.ok([...cloud.hooks.all.values()][0].url.endsWith(`=${login.webhookSecret}`));
  });

  it('counts a login in another format as none, and leaves it alone', async () => {
    const login = { version: 2, token: 'abc' };
    const { home } = await startSite({ settings: { particle_account: login } });
    assert.equal((await home.api('GET', '/particle')).account, 'logged_out');
    assert.deepEqual(home.settings.get('particle_account'), login);
  });

  it('stops listening when the last device is deleted', async () => {
    const { site, device } = await startWith(readmeBoard());
    await device.setSettings({ poll_minutes: 5 });
    await device.delete();
    await assertAtRest(site);
  });

  it('neither loads the client library nor runs a timer without an account', () => {
    const script = `require('./.sandboxbuild').Home.start().then(async (home) => {
      await home.addDevice('particle', { data: { board: 'abc', instance: '0' }, settings: { poll_minutes: 5 } });
      await home.api('GET', '/particle');
      console.log(home.timerCount, Object.keys(require.cache).filter((file) => file.includes('particle-api-js')).length);
      home.stop();
    })`;
    assert.equal(execFileSync(process.execPath, ['-e', script], { cwd: path.join(__dirname, '../..'), encoding: 'utf8' }), '0 0\n');
  });

  describe('its address', () => {
    it('is the public cloud only when PARTICLE_URL is not set', () => {
      const { client, agent } = createClient(cloudAddress(undefined));
      assert.deepEqual([client.baseUrl, agent.protocol], ['https://api.particle.io', 'https:']);
      assert.equal(cloudAddress(' HTTP://127.0.0.1:8080/\n'), 'http://127.0.0.1:8080');
      for (const wrong of ['', '127.0.0.1:8080', 'http://']) assert.throws(() => cloudAddress(wrong), { code: 'bad_address' });
    });

    it('is a dead end on loopback in a home without a fake cloud', async () => {
      const home = await startHome();
      assert.match(home.env.PARTICLE_URL, /^http:\/\/127\.0\.0\.1:\d+$/);
      const session = await home.pair('particle');
      await assert.rejects(session.emit('login', { username: 'maker@example.com', password: 'any' }), /cannot be reached/);
    });
  });
});
