'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const sinon = require('sinon');

const { DEVICE_CLASSES } = require('../../.sandboxbuild/devices/device-classes');
const { FILE, systemCapabilities } = require('../../scripts/update-capabilities');
const { never, startFixture } = require('./fixture');

describe('sandbox devices', () => {
  let home;
  let lamp;

  beforeEach(async () => {
    home = await startFixture();
    lamp = await home.addDevice('lamp');
  });

  it("knows the device classes of Athom's validator", () => {
    const { Device } = createRequire(require.resolve('homey/package.json'))('homey-lib');
    assert.deepEqual(DEVICE_CLASSES, Object.keys(Device.getClasses()).sort());
  });

  it("knows the capabilities of Athom's validator (else run scripts/update-capabilities.js)", () => {
    assert.deepEqual(JSON.parse(fs.readFileSync(FILE, 'utf8')), JSON.parse(systemCapabilities()));
  });

  it('refuses capabilities and values that Homey does not know', async () => {
    const device = lamp.instance;
    await assert.rejects(device.setCapabilityValue('onoff', 1), /Expected a boolean but got 1/);
    await assert.rejects(device.setCapabilityValue('dim', NaN), /Expected a number but got NaN/);
    await assert.rejects(device.setCapabilityValue('locked', true), /Invalid Capability: locked/);
    await assert.rejects(device.addCapability('toString'), /Invalid Capability/);
    await device.addCapability('windowcoverings_state.left');
    await assert.rejects(device.setCapabilityValue('windowcoverings_state.left', 'sideways'), /one of up, idle, down/);
  });

  it('lets a user set only what can be set, in range, on an available device with a listener', async () => {
    await assert.rejects(lamp.set('measure_power', 5), /Not Setable/);
    await assert.rejects(lamp.set('dim', 1.5), /at most 1/);
    await assert.rejects(lamp.set('onoff', true), /Missing Capability Listener/);
    await lamp.instance.setUnavailable('Unplugged');
    await assert.rejects(lamp.set('onoff', true), /unavailable: Unplugged/);
  });

  it('stores a value once its listener resolves, and gives up after 10 s', async () => {
    lamp.instance.registerCapabilityListener('onoff', () => home.timers.sleep(1));
    lamp.instance.registerCapabilityListener('dim', never);
    const setting = lamp.set('onoff', true);
    await home.tick(999);
    assert.equal(lamp.get('onoff'), null);
    await home.until(setting);
    await assert.rejects(home.until(lamp.set('dim', 0.5)), /Timeout after 10000ms/);
    assert.deepEqual(lamp.values, { onoff: true, dim: null, measure_power: null });
  });

  it('debounces a multiple listener into one call, whose outcome every caller gets', async () => {
    const listener = sinon.stub().rejects(new Error('No answer'));
    lamp.instance.registerMultipleCapabilityListener(['onoff', 'dim'], listener, 300);
    const first = assert.rejects(lamp.set('onoff', true), /No answer/);
    await home.tick(200);
    await home.until(Promise.all([first, assert.rejects(lamp.set('dim', 0.5, { duration: 1 }), /No answer/)]));
    assert.deepEqual(listener.args, [[{ onoff: true, dim: 0.5 }, { onoff: {}, dim: { duration: 1 } }]]);
    assert.equal(performance.now(), 500);
  });

  it('saves a setting only when the form and the device accept it', async () => {
    await assert.rejects(lamp.setSettings({ level: 7 }), /Not seven/);
    await assert.rejects(lamp.setSettings({ level: 10 }), /at most 9/);
    await assert.rejects(lamp.setSettings({ lever: 1 }), /no setting lever/);
    await assert.rejects(lamp.instance.setSettings({ level: '4' }), /Invalid value/);
    assert.deepEqual(lamp.settings, { level: 3 });
    await lamp.setSettings({ level: 4 });
    await home.restart();
    assert.equal(lamp.instance.getSetting('level'), 4);
  });

  it('tells a device that it is added, renamed and deleted', async () => {
    await lamp.rename('Desk');
    await lamp.delete();
    assert.deepEqual(home.logs.slice(2).map(({ text }) => text), ['device', 'added', 'renamed Desk', 'deleted']);
    assert.deepEqual(home.homey.drivers.getDriver('lamp').getDevices(), []);
    await assert.rejects(lamp.instance.setStoreValue('late', 1), /Device not found/);
  });

  it('pairs after a login, and offers no device twice', async () => {
    const pairing = await home.pair('lamp');
    assert.deepEqual([await pairing.login('me', 'wrong'), pairing.view], [false, 'login']);
    assert.deepEqual([await pairing.login('me', 'right'), pairing.view], [true, 'list']);
    const [added] = await pairing.addDevices((await pairing.listDevices()).slice(0, 1));
    assert.deepEqual([added.name, added.store, pairing.isDone], ['Lamp 1', { id: 1 }, true]);
    assert.deepEqual((await (await home.pair('lamp')).listDevices()).map(({ name }) => name), ['Lamp 2']);
  });

  it('repairs a device', async () => {
    const repair = await home.repair(lamp);
    await repair.login('me', 'right');
    assert.deepEqual([lamp.store, repair.isDone], [{ user: 'me' }, true]);
  });
});
