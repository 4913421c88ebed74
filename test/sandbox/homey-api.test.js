'use strict';

const assert = require('node:assert/strict');
const { HomeyAPI } = require('homey-api');

const { RANG, log, startFixture } = require('./fixture');

const APP = 'homey:app:test.fixture';

for (const platformVersion of [1, 2]) {
  describe(`Athom's own client on a sandbox of platform version ${platformVersion}`, () => {
    let home;
    let api;

    beforeEach(async () => {
      home = await startFixture({ platformVersion, language: 'nl' });
      home.webApi.rateLimit = undefined;
      api = await HomeyAPI.createAppAPI({ homey: home.homey });
    });

    it('reads zones, devices and groups', async () => {
      const floor = home.addZone({ name: 'Ground floor' });
      const kitchen = home.addZone({ name: 'Kitchen', parent: floor });
      const capabilities = { dim: 0.5, windowcoverings_state: 'up', measure_power: 3 };
      const plug = home.addVirtualDevice({ name: 'Plug', class: 'socket', virtualClass: 'light', zone: 'Kitchen', capabilities });
      const own = await home.addDevice('lamp', { zone: floor });
      const group = home.addVirtualDevice({ name: 'Both', members: [plug, own] });

      const zones = await api.zones.getZones();
      assert.deepEqual([kitchen, floor, home.zones.root].map(({ id }) => zones[id].parent), [floor.id, home.zones.root.id, null]);
      const devices = await api.devices.getDevices();
      const { zone, virtualClass, capabilitiesObj, settings } = devices[plug.id];
      const { dim, windowcoverings_state: blind, measure_power: power } = capabilitiesObj;
      assert.deepEqual([zone, virtualClass, power.setable, typeof settings.password], [kitchen.id, 'light', false, 'string']);
      assert.deepEqual([dim.value, dim.min, dim.max, dim.units], [0.5, 0, 1, '%']);
      assert.deepEqual(blind.values[0], { id: 'up', title: 'Omhoog' });
      assert.deepEqual([own, group].map(({ id }) => devices[id].driverId), [`${APP}:lamp`, 'homey:virtualdrivergroup:driver']);
      assert.deepEqual(devices[group.id].settings.deviceIds, [plug.id, own.id]);
    });

    it("sets a value through a group, and hears a driver's refusal", async () => {
      const lamp = home.addVirtualDevice({ name: 'Lamp', latency: 0.3 });
      const { id: deviceId } = home.addVirtualDevice({ name: 'Group', members: ['Lamp'] });
      const switchOn = () => home.until(api.devices.setCapabilityValue({ deviceId, capabilityId: 'onoff', value: true, opts: { duration: 5 } }));
      await switchOn();
      assert.deepEqual([lamp.get('onoff'), lamp.commands[0].options, performance.now()], [true, { duration: 5 }, 300]);
      lamp.fault = new Error('Out of reach');
      await assert.rejects(switchOn(), { message: 'Out of reach', statusCode: 500 });
      await assert.rejects(api.devices.getDevice({ id: 'gone' }), { statusCode: 404 });
    });

    it('reads a standard Flow', async () => {
      const { id } = await home.addFlow({
        enabled: false,
        trigger: RANG,
        conditions: [{ card: 'check', not: true }],
        else: [{ card: 'work', args: { text: '[[who]]', duration: 1500 }, delay: 2 }],
      });
      const { enabled, trigger, conditions: [condition], actions: [action] } = (await api.flow.getFlows())[id];
      assert.deepEqual([enabled, trigger.id, trigger.args, condition.id, condition.inverted], [false, `${APP}:rang`, RANG.args, `${APP}:check`, true]);
      assert.deepEqual([action.id, action.group, action.args], [`${APP}:work`, 'else', { text: '[[who]]' }]);
      assert.deepEqual([action.delay, action.duration], [{ number: '2', multiplier: 1 }, { number: '1.5', multiplier: 1 }]);
    });

    it('reads an Advanced Flow as cards and edges', async () => {
      const actions = [{ card: 'fetch', onError: [log('[[error]]')] }, { card: 'work', args: { text: '[[who]] [[result]]' }, delay: 1 }];
      const { id } = await home.addFlow({ advanced: true, trigger: RANG, conditions: [{ card: 'check' }], actions, also: [{ trigger: RANG }] });
      const { cards } = (await api.flow.getAdvancedFlows())[id];
      const triggers = Object.keys(cards).filter((key) => cards[key].type === 'trigger');
      const [fetch] = cards[cards[triggers[0]].outputSuccess].outputTrue;
      const delay = cards[cards[fetch].outputSuccess];
      assert.deepEqual([triggers.length, cards[fetch].id, delay.type], [2, `${APP}:fetch`, 'delay']);
      assert.equal(cards[delay.outputSuccess].args.text, `[[trigger::${triggers[0]}::who]] [[action::${fetch}::result]]`);
      assert.equal(cards[cards[fetch].outputError].args.text, `[[card::${fetch}::error]]`);
    });

    it('reads a Flow that a test gives as JSON, whose cards the app sees too', async () => {
      const card = platformVersion === 1 ? { uri: APP, id: 'rang' } : { id: `${APP}:rang` };
      const remove = home.flows.addRaw({ id: 'raw', name: 'Raw', trigger: { ...card, args: RANG.args }, conditions: [], actions: [] });
      assert.equal((await api.flow.getFlows()).raw.trigger.id, `${APP}:rang`);
      assert.deepEqual(await home.homey.flow.getTriggerCard('rang').getArgumentValues(), [RANG.args]);
      remove();
      assert.deepEqual(await api.flow.getFlows(), {});
    });

    it('has the scopes of an app, and cannot start a Flow or rename a device', async () => {
      const { intersectedScopes } = await api.sessions.getSessionMe();
      assert.deepEqual(intersectedScopes.filter((scope) => /device|flow/.test(scope)), ['homey.device.control', 'homey.device.readonly', 'homey.flow.readonly']);
      await assert.rejects(api.flow.triggerFlow({ id: 'any' }), { statusCode: 403 });
      await assert.rejects(api.devices.updateDevice({ id: 'any', device: { name: 'New' } }), { statusCode: 403 });
      home.webApi.scopes = [];
      await assert.rejects(api.zones.getZones(), { statusCode: 403 });
      home.webApi.expireTokens();
      await assert.rejects(api.zones.getZones(), { statusCode: 401 });
    });
  });
}
