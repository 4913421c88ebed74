'use strict';

const assert = require('node:assert/strict');

const EARLIER = require('./fixtures/paired-with-1.0.json');
const { HOUR, pair, pairWatched } = require('./support');

const contact = { earlier: EARLIER.contact, prepare: (node) => node.set('enrolled', 1) };

describe('A Zigbee device that release 1.0 paired', () => {
  it('gets a battery percentage as a door sensor, and keeps its battery alarm', async () => {
    const { home, device, seen, change } = await pairWatched('contact', contact);
    await change('zoneStatus', 8);
    await home.restart();
    assert.deepEqual(device.values, { alarm_contact: false, alarm_battery: true, measure_battery: 100 });
    assert.deepEqual([seen, home.errors], [['alarm_battery true'], []]);
  });

  it('is asked for that percentage when the door moves, since it is not bound to report it', async () => {
    const { home, device, change } = await pair('contact', contact);
    await change('battery', 80);
    await home.tick(5 * HOUR);
    assert.equal(device.get('measure_battery'), 100);
    await change('zoneStatus', 1);
    assert.equal(device.get('measure_battery'), 40);
  });

  it('asks the user once to add a door sensor again, if it is one that leaves the network', async () => {
    const { home } = await pair('leavingContact', { ...contact, name: 'Shed' });
    await pair('contact', { ...contact, home });
    await home.restart();
    assert.equal(home.notifications.length, 1);
    assert.match(JSON.stringify(home.notifications[0]), /Shed.*add it again/);
  });

  it('is asked as a colour bulb only for the reports that are new', async () => {
    const { node, set } = await pair('colorLight', { earlier: EARLIER.colorLight });
    await set({ onoff: true, light_hue: 0.5 });
    assert.deepEqual([node.reported, node.get('hue')], [['x', 'y'], 127]);
  });
});
