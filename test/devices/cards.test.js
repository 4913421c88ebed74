'use strict';

/* eslint-disable no-loop-func -- each test gets its own rig from a hook */

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');

const { startRig, DIALECTS } = require('./rig');

for (const [dialect, platformVersion] of DIALECTS) {
  describe(`the cards for devices, in dialect ${dialect}`, () => {
    let rig;
    let home;

    const picked = async (query) => (await home.autocomplete('device_set', 'target', query))[0];

    beforeEach(async () => {
      rig = await startRig({ platformVersion });
      ({ home } = rig);
    });

    it('switches off, in a standard Flow, all 25 lamps of a radio that loses colliding frames', async () => {
      const lamps = [];
      for (let number = 1; number <= 25; number++) lamps.push(await rig.lamp(`Lamp ${number}`, { radio: 'mesh', latency: 0.25 }));
      await home.addFlow({ name: 'Night', trigger: { card: 'homey:manual' }, actions: [{ card: 'device_switch', args: { target: 'Lights in Home', state: 'off' } }] });
      await home.tick(60_000);
      const idle = home.timerCount;
      home.flows.start('Night');
      await home.tick(1.1 * 25 * 250);
      assert.deepEqual([lamps.filter(({ actual }) => actual.onoff).length, home.flows.errors], [0, []]);
      await home.tick(600_000);
      assert.deepEqual([home.timerCount, home.webApi.connections], [idle, 0]);
    });

    it('returns once they are in line, with those that change a shown value first', async () => {
      await rig.lamp('A', { capabilities: { onoff: false } });
      await rig.lamp('B');
      await rig.pause();
      await rig.turn('Lights in Kitchen', 'off');
      assert.deepEqual(await rig.waiting(), ['B: Off', 'A: Off']);
      await rig.resume();
      assert.deepEqual(await rig.sent(), ['B onoff false', 'A onoff false']);
    });

    it('looks up the members when it runs: by the class that the user chose, in sub-zones too, under any name', async () => {
      const moved = await rig.lamp('Moved');
      const target = await picked('Lights in Ground floor');
      await rig.add('Plug with a lamp', { class: 'socket', virtualClass: 'light' });
      await rig.add('Fridge', { class: 'socket' });
      await rig.lamp('Fan on a dimmer', { virtualClass: 'fan' });
      moved.moveTo('Attic');
      home.zones.find('Ground floor').name = 'Downstairs';
      await home.until(home.runAction('device_switch', { target, state: 'on' }));
      assert.deepEqual(await rig.sent(), ['Plug with a lamp onoff true']);
    });

    it('finds a renamed device, and shows its new name', async () => {
      const lamp = await rig.lamp('Old');
      const target = await picked('Old');
      lamp.name = 'New';
      await rig.pause('hall');
      await home.until(home.runAction('device_set', { target, capability: { id: 'dim', name: 'Dim' }, value: '40', queue: { name: 'hall' } }));
      assert.deepEqual(await rig.waiting('hall'), ['New: Dim level 40%']);
    });

    it('does not send to a group beside its members, but does to one whose members are elsewhere', async () => {
      await rig.lamp('A');
      await rig.lamp('Far', { zone: 'Attic' });
      await rig.lamp('Near group', { members: ['A'] });
      await rig.lamp('Far group', { members: ['Far'] });
      await rig.pause();
      await rig.turn('Lights in Kitchen', 'off');
      assert.deepEqual(await rig.waiting(), ['A: Off', 'Far group: Off']);
    });

    it('leaves out members without the capability, and passes a fade on', async () => {
      const dimmer = await rig.lamp('Dimmer');
      await rig.lamp('Plain', { capabilities: { onoff: true } });
      await rig.run('device_set', { target: 'lights in kitchen', capability: 'dim level', value: '50%', duration: 2000 });
      assert.deepEqual([await rig.sent(), dimmer.commands[0].options], [['Dimmer dim 0.5'], { duration: 2000 }]);
    });

    it('does not pass over a member whose app is still starting', async () => {
      await rig.lamp('Early');
      const late = await rig.lamp('Late');
      late.isReady = false;
      await rig.pause();
      await rig.turn('Late', 'on');
      await rig.set('Lights in Kitchen', 'dim', '50%');
      assert.deepEqual(await rig.waiting(), ['Late: On', 'Early: Dim level 50%', 'Late: Dim level 50%']);
      await assert.rejects(rig.set('Late', 'dim', '50%'), /"Late" is not ready yet/);
    });

    it('places all of a zone or none, and drops nothing to make room', async () => {
      for (const name of ['A', 'B', 'C']) await rig.lamp(name);
      await rig.configure({ limit: 3, when_full: 'drop_oldest' });
      await rig.pause();
      await rig.turn('Lights in Kitchen', 'on');
      await rig.turn('Lights in Kitchen', 'off');
      await assert.rejects(rig.set('Lights in Kitchen', 'dim', '5%'), /limit/);
      await home.runAction('queue_close', { queue: 'devices' });
      await assert.rejects(rig.turn('A', 'on'), /closed/);
      assert.deepEqual(await rig.waiting(), ['A: Off', 'B: Off', 'C: Off']);
    });

    it('takes forty cards of one Flow at once, in their order', async () => {
      const lamps = [];
      for (let number = 40; number > 0; number--) lamps.push(await rig.lamp(`Lamp ${number}`));
      await home.until(Promise.all(lamps.map(({ id, name }) => home.runAction('device_switch', { target: { id, name }, state: 'off' }))));
      assert.ok(performance.now() <= 1000);
      assert.deepEqual(await rig.sent(), lamps.map(({ name }) => `${name} onoff false`));
    });

    it('fails at once on bad input, with the cause and what would work, and sends nothing', async () => {
      const gone = await rig.lamp('Gone', { zone: 'Attic' });
      const [goneDevice, goneZone] = [await picked('Gone'), await picked('Lights in Attic')];
      home.devices.remove(gone);
      home.zones.remove('Attic');
      await rig.lamp('Hall lamp');
      const twin = await rig.lamp('Twin');
      await rig.lamp('Twin', { zone: 'Ground floor' });
      await rig.add('Blind', { class: 'blinds', capabilities: { windowcoverings_set: 1 } });
      await rig.add('Front door', { class: 'lock', capabilities: { locked: true } });
      await rig.add('Car', { class: 'car', capabilities: { locked: true, onoff: false } });
      await rig.add('Meter', { capabilitiesOptions: { onoff: { setable: false } } });
      await rig.add('Warm', { class: 'thermostat', capabilities: { target_temperature: 20 } });
      await rig.add('Yard', { class: 'thermostat', capabilities: { target_temperature: 9 }, capabilitiesOptions: { target_temperature: { max: 15 } } });

      for (const [run, expected] of [
        [() => rig.turn(goneDevice, 'on'), /"Gone" no longer exists/],
        [() => rig.turn(goneZone, 'on'), /The zone of "Lights in Attic" no longer exists/],
        [() => rig.turn('Speakers in Kitchen', 'on'), /"Speakers in Kitchen" has no devices/],
        [() => rig.turn('Hal lamp', 'on'), /Did you mean "Hall lamp"/],
        [() => rig.turn('Kitchen', 'on'), /Did you mean "Lights in Kitchen"/],
        [() => rig.turn('Submarine', 'on'), /no device named "Submarine". Use its name/],
        [() => rig.turn('Twin', 'on'), new RegExp(`More than one device .*${twin.id} \\(Kitchen\\)`)],
        [() => rig.turn(' ', 'on'), /Fill in/],
        [() => rig.turn({ kind: 'lights' }, 'on'), /Fill in|Use text/],
        [() => rig.turn('Hall lamp', 'maybe'), /"maybe"/],
        [() => rig.turn('Hall lamp', 'on', 'a*'), /is a pattern/],
        [() => rig.turn('Blind', 'on'), /cannot be turned on or off. Use the card that sets a value/],
        [() => rig.set('Front door', 'locked', 'no'), /is a lock or a door/],
        [() => rig.set('Car', 'locked', 'no'), /A door must not open late/],
        [() => rig.set('Meter', 'onoff', 'on'), /Nothing can be set on "Meter"/],
        [() => rig.set('Hall lamp', 'volume_set', '5%'), /Choose from: Turned on, Dim level/],
        [() => rig.set('Hall lamp', 'dim', '150'), /"150" does not fit Dim level of "Hall lamp". What fits: 0% to 100%/],
        [() => rig.set('Hall lamp', 'dim', ''), /Fill in the value/],
        [() => rig.set('Thermostats in Home', 'target_temperature', '21'), /of "Yard". What fits: 4 °C to 15 °C/],
        [() => rig.run('device_set', { target: 'Hall lamp', capability: 'dim', value: 1, duration: -1 }), /0 or more/],
      ]) await assert.rejects(run(), expected);
      assert.deepEqual(await rig.sent(), []);
      await rig.turn(twin.id, 'off');
      assert.deepEqual(await rig.sent(), ['Twin onoff false']);
    });

    for (const [cause, change, expected] of [['refused', { refused: true }, /does not let the app/], ['down', { down: true }, /cannot reach/]]) {
      it(`says so when the Web API is ${cause}, while other cards work on`, async () => {
        await rig.lamp('Lamp');
        Object.assign(home.webApi, change);
        await home.restart();
        const started = await home.record('message_processing', { queue: 'devices' });
        await assert.rejects(rig.turn('Lamp', 'off'), expected);
        await home.runAction('message_place', { queue: 'devices', message: 'Hello' });
        await home.tick(1000);
        assert.equal(started[0].tags.message, 'Hello');
      });
    }
  });
}

describe('the cards for devices', () => {
  it('speak Dutch', async () => {
    const rig = await startRig({ language: 'nl' });
    await rig.add('Kachel', { class: 'thermostat', capabilities: { onoff: true, target_temperature: 18 } });
    await rig.pause();
    await rig.set('Thermostaten in Kitchen', 'target_temperature', '21,5');
    await rig.turn('Kachel', 'uit');
    assert.match((await rig.waiting()).join(), /^Kachel: .* 21,5 °C,Kachel: Uit$/);
    await assert.rejects(rig.set('Kachel', 'target_temperature', 'warm'), /Wat wel past: 4 °C tot en met 35 °C/);
  });

  it('leave a device that a run holds out of its zone', async () => {
    const rig = await startRig();
    const [heater] = [await rig.add('Heater', { class: 'socket' }), await rig.add('Radio', { class: 'socket' })];
    await rig.run('device_run', { device: 'Heater', amount: 10, unit: 'minutes', queue: 'heat' });
    await rig.home.tick(1000);
    await rig.turn('Sockets in Home', 'off');
    assert.deepEqual([await rig.sent(), heater.get('onoff')], [['Heater onoff true', 'Radio onoff false'], true]);
  });

  it("keep a device's settings out of Flows, logs, notices and files", async () => {
    const { home, ...rig } = await startRig();
    const lamp = await rig.lamp('Lamp');
    const { settings: { password } } = await home.until(home.app.webApi.get(`/devices/device/${lamp.id}`));
    const choices = await home.autocomplete('device_switch', 'target', '');
    await rig.configure({ persist: true });
    lamp.fault = 'fail';
    await rig.turn('Lamp', 'off');
    await home.tick(60_000);
    const files = fs.readdirSync(home.dataDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => fs.readFileSync(path.join(parentPath, name), 'latin1'));
    const all = JSON.stringify([choices, home.logs, home.errors, home.notifications, files]);
    assert.deepEqual([files.join().includes(lamp.id), all.includes(password)], [true, false]);
  });
});
