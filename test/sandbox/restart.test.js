'use strict';

const assert = require('node:assert/strict');
const { EventEmitter } = require('node:events');
const fs = require('node:fs');
const v8 = require('node:v8');
const vm = require('node:vm');
const sinon = require('sinon');

const { settle, startHome } = require('../support/home');
const { never, onAction, ring, startFixture } = require('./fixture');

describe('a sandbox restart', () => {
  it('starts the app, then the drivers, then the devices, and never calls onUninit', async () => {
    const home = await startFixture();
    await home.addDevice('lamp');
    home.logs.length = 0;
    await home.restart();
    assert.deepEqual(home.logs.map(({ text }) => text), ['app', 'driver', 'device']);
    assert.equal(home.settings.get('uninit'), null);
  });

  it('ends the timers and pending cards of the old instance', async () => {
    const home = await startFixture();
    const { app, homey } = home;
    const fired = sinon.spy();
    homey.setTimeout(fired, 10);
    homey.setInterval(fired, 10);
    app.later(fired, 10);
    assert.equal(home.timerCount, 3);
    onAction(home, 'work', never);
    const pending = assert.rejects(home.runAction('work', { text: 'a' }), /The app has stopped/);

    await home.restart();
    homey.setTimeout(fired, 10);
    await pending;
    assert.equal(home.clock.countTimers(), 0);
    await home.tick(100);
    assert.equal(fired.callCount, 0);
  });

  it('lets the old instance change nothing', async () => {
    const home = await startFixture();
    const runs = await home.record('rang', { door: 'front' });
    const node = new EventEmitter().on('report', () => {});
    const lamp = await home.addDevice('lamp', { node });
    const old = { homey: home.homey, device: lamp.instance };
    (await old.homey.zigbee.getNode(old.device)).on('report', assert.fail);

    await home.restart();
    old.homey.settings.set('late', 1);
    ring(old);
    old.device.setStoreValue('late', 1);
    old.device.setCapabilityValue('onoff', true);
    await home.tick();
    assert.deepEqual([home.settings.getKeys(), runs, lamp.store, lamp.get('onoff')], [[], [], {}, null]);
    assert.equal(node.listenerCount('report'), 1);
  });

  it('keeps settings and the data folder, and can lose the latest writes', async () => {
    const home = await startFixture();
    home.homey.settings.set('a', 1);
    home.homey.settings.set('a', 2);
    home.homey.settings.set('b', 3);
    await home.restart({ loseSettingsWrites: 2 });
    assert.deepEqual(home.settings.toJSON(), { a: 1 });
    assert.ok(fs.existsSync(home.require('homey').env.DATA_DIR));
    await home.stop();
    assert.ok(!fs.existsSync(home.dataDir));
  });

  it('loads the app and the driver libraries afresh', async () => {
    const home = await startHome();
    const modules = () => ['./app', 'zigbee-clusters', 'homey-zigbeedriver', 'homey-zwavedriver'].map((id) => home.require(id));
    const before = modules();
    await home.restart();
    modules().forEach((module, i) => assert.notEqual(module, before[i]));
  });

  it('keeps nothing of the old instance in memory', async () => {
    v8.setFlagsFromString('--expose-gc');
    const collectGarbage = vm.runInNewContext('gc');
    const home = await startHome();
    const old = [home.app, home.require('zigbee-clusters').Cluster].map((value) => new WeakRef(value));
    await home.restart();
    await settle();
    collectGarbage();
    assert.deepEqual(old.map((reference) => reference.deref() === undefined), [true, true]);
  });
});
