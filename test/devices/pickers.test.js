'use strict';

/* eslint-disable no-loop-func -- each test gets its own rig from a hook */

const assert = require('node:assert/strict');

const { startRig, DIALECTS } = require('./rig');

for (const [dialect, platformVersion] of DIALECTS) {
  describe(`the device pickers, in dialect ${dialect}`, () => {
    let rig;
    let home;

    const pick = async (card, argument, query, args) => {
      return (await home.autocomplete(card, argument, query, args)).map(({ name, description }) => `${name} (${description})`);
    };

    beforeEach(async () => {
      rig = await startRig({ platformVersion });
      ({ home } = rig);
      await rig.lamp('Spot 10');
      await rig.lamp('Spot 2');
      await rig.add('Café lamp', { class: 'socket', virtualClass: 'light', zone: 'Ground floor' });
      await rig.add('Blind', { class: 'blinds', zone: 'Attic', capabilities: { windowcoverings_set: 1, windowcoverings_state: 'idle' } });
      await rig.add('Front door', { class: 'lock', capabilities: { locked: true, onoff: true } });
      await rig.add('Gate', { class: 'socket', virtualClass: 'garagedoor' });
    });

    it('offers zones with their members and devices with their zone, and no lock or door', async () => {
      assert.deepEqual(await pick('device_switch', 'target', ''), [
        'Lights in Ground floor (Café lamp, Spot 2, Spot 10)',
        'Lights in Home (Café lamp, Spot 2, Spot 10)',
        'Lights in Kitchen (Spot 2, Spot 10)',
        'Café lamp (Ground floor)',
        'Spot 2 (Kitchen)',
        'Spot 10 (Kitchen)',
      ]);
      assert.deepEqual((await home.until(home.app.devices.pickDevice(''))).map(({ name }) => name), ['Café lamp', 'Spot 2', 'Spot 10']);
    });

    it('searches by device or zone, in any order and spelling', async () => {
      assert.deepEqual(await pick('device_set', 'target', 'attic'), ['Window coverings in Attic (Blind)', 'Blind (Attic)']);
      assert.deepEqual(await pick('device_switch', 'target', ' CAFE'), ['Café lamp (Ground floor)']);
      assert.deepEqual(await pick('device_switch', 'target', 'ground  2 spot'), ['Spot 2 (Kitchen)']);
      assert.deepEqual(await pick('device_switch', 'target', 'all lamps kitchen'), ['Lights in Kitchen (Spot 2, Spot 10)']);
      assert.deepEqual(await pick('device_switch', 'target', '(.*'), []);
    });

    it('tells zones of one name apart', async () => {
      const zone = await home.addZone({ name: 'Kitchen', parent: 'Attic' });
      await rig.lamp('Bulb', { zone });
      assert.deepEqual((await pick('device_switch', 'target', 'lights kitchen')).sort(), [
        'Lights in Kitchen (Attic) (Bulb)',
        'Lights in Kitchen (Ground floor) (Spot 2, Spot 10)',
      ]);
    });

    it('offers what can be set on the target, with what fits', async () => {
      const [target] = await home.autocomplete('device_set', 'target', 'Lights in Home');
      assert.deepEqual(await pick('device_set', 'capability', '', { target }), ['Turned on (on or off)', 'Dim level (0% to 100%, for only 2 of the 3 devices)']);
      assert.deepEqual(await pick('device_set', 'capability', '', {}), []);
    });

    it('asks Homey once while the user types, and then keeps neither the list nor a timer', async () => {
      const idle = home.timerCount;
      await Promise.all(['s', 'sp'].map((query) => pick('device_switch', 'target', query)));
      await pick('device_switch', 'target', 'spo');
      assert.equal(home.webApi.requests.length, 2);
      await rig.lamp('New');
      await home.tick(20_000);
      assert.equal(home.timerCount, idle);
      assert.deepEqual(await pick('device_switch', 'target', 'new'), ['New (Kitchen)']);
    });

    it('lets go of the list when memory is short', async () => {
      await pick('device_switch', 'target', '');
      await rig.lamp('New');
      await home.warnOfMemory({ count: 1, limit: 5 });
      assert.deepEqual(await pick('device_switch', 'target', 'new'), ['New (Kitchen)']);
    });

    it('says so when Homey cannot be reached', async () => {
      home.webApi.down = true;
      await assert.rejects(pick('device_switch', 'target', ''), /cannot reach Homey's devices/);
    });
  });
}
