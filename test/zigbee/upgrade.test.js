'use strict';

const assert = require('node:assert/strict');

const EARLIER = require('./fixtures/paired-with-1.0.json');
const { HOUR, MINUTE, MODELS, pair, pairWatched, press } = require('./support');

/** That release gave every device all of these. */
const ROUTING = {
  event_queue: 'events',
  event_presses: true,
  event_alarms: true,
  event_states: true,
  event_measurements: true,
  event_replace_measurements: true,
};

/** The node and its device as that release left them. The motion and climate sensors have saved settings that still wait. */
function upgrade(name) {
  const { settings, reported, ...earlier } = EARLIER[name];
  const attributes = Object.fromEntries(Object.entries(MODELS[name].attributes)
    .map(([id, attribute]) => [id, { ...attribute, reported: reported.includes(id), ...id === 'enrolled' && { value: 1 } }]));
  return pairWatched({ ...MODELS[name], attributes }, { earlier, settings: { ...ROUTING, ...settings } });
}

const { capabilities, endpoints, store } = EARLIER.contact;
const contact = { earlier: { capabilities, endpoints, store }, prepare: (node) => node.set('enrolled', 1) };
const SWITCHED = ['onOff', 1, 'onoff true', { onoff: false }, 0];
// A change from outside and its event; then a command, and what it does to the same attribute.
const USES = Object.entries({
  plug: SWITCHED,
  relay: SWITCHED,
  dimmableLight: SWITCHED,
  whiteLight: SWITCHED,
  silentColorLight: SWITCHED,
  blind: ['lift', 30, 'windowcoverings_set 0.7', { windowcoverings_set: 0.5 }, 50],
  remote: ['battery', 80, 'measure_battery 40'],
  motion: ['occupancy', 1, 'alarm_motion true'],
  contact: ['zoneStatus', 1, 'alarm_contact true'],
  climate: ['temperature', 1800, 'measure_temperature 18'],
});

describe('A Zigbee device that release 1.0 paired', () => {
  for (const [model, [attribute, raw, event, command, commanded]] of USES) {
    it(`keeps its driver's endpoints, its settings and its queues as a ${model}`, async () => {
      const { home, node, device, seen, change, set } = await upgrade(model);
      await change(attribute, raw);
      await home.tick(5 * MINUTE);
      assert.deepEqual([seen, home.errors], [[event], []]);
      assert.deepEqual(device.settings, { ...device.settings, ...EARLIER[model].settings });
      assert.deepEqual(Object.keys(device.manifest.zigbee.endpoints), Object.keys(EARLIER[model].endpoints));
      if (!command) return;

      await home.runAction('queue_pause', { queue: 'commands' });
      await assert.rejects(set(command), /commands/);
      await home.runAction('queue_resume', { queue: 'commands' });
      await set(command);
      await home.tick(MINUTE);
      assert.equal(node.get(attribute), commanded);
    });
  }

  it('gets the settings that still waited for it', async () => {
    const { node } = await upgrade('motion');
    assert.deepEqual([node.get('sensitivity'), node.get('holdTime')], [1, 30]);
  });

  it('starts its Flows as a remote', async () => {
    const { home, node, device } = await upgrade('remote');
    const pressed = [];
    await home.addFlow({
      trigger: { card: 'zigbee_remote_pressed', args: { device, button: 'up' } },
      actions: [({ button }) => pressed.push(button)],
    });
    press(node, 'up');
    await home.tick(1000);
    assert.deepEqual(pressed, ['up']);
  });

  it('sends no percentage as a door sensor to Flows that have only had true and false', async () => {
    const { home, device, seen, change } = await upgrade('contact');
    await change('battery', 80);
    await home.tick(5 * HOUR);
    await change('zoneStatus', 1);
    assert.deepEqual([device.get('measure_battery'), seen], [40, ['alarm_contact true']]);
  });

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
    const { node, set } = await pair('colorLight', { earlier: { store: EARLIER.colorLight.store } });
    await set({ onoff: true, light_hue: 0.5 });
    assert.deepEqual([node.reported, node.get('hue')], [['x', 'y'], 127]);
  });
});
