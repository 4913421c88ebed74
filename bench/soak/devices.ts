import type { PairedDevice } from '../../sandbox';
import { LibraryBoard, ReadmeBoard } from '../../sandbox/particle';
import { pairZigbee, press, Radio } from '../../sandbox/zigbee';
import { pairZwave } from '../../sandbox/zwave';
import type { Habit, Household } from './household';
import type { Lamps } from './lamps';

/** Each device's name starts with one of these. */
export const PROTOCOLS = ['Zigbee', 'Z-Wave', 'Particle'];

/** Each keeps the timer of its next poll: four listening nodes of each radio, and the Particle devices while logged in. */
export const POLLED = { radios: 8, particle: 2 };

async function pairAll<Id extends string, Paired>(ids: Id[], pair: (id: Id) => Promise<Paired>): Promise<Record<Id, Paired>> {
  const entries = [];
  for (const id of ids) entries.push([id, await pair(id)]);
  return Object.fromEntries(entries);
}

/** Sets `link[key]` to false for up to ten minutes. */
async function interrupt<Key extends string>(household: Household, link: Record<NoInfer<Key>, boolean>, key: Key): Promise<void> {
  link[key] = false;
  await household.sleep(household.dice.below(600));
  link[key] = true;
}

async function addZigbee(household: Household, lamps: Lamps): Promise<Habit[]> {
  const { home, site, dice } = household;
  const radio = new Radio(home.timers, { collisions: true });
  const { remote, motion, contact, climate, plug, colorLight, blind } = await pairAll(
    ['remote', 'motion', 'contact', 'climate', 'plug', 'colorLight', 'blind'],
    async (model) => {
      const paired = await pairZigbee(home, model, { name: `Zigbee ${model}`, radio });
      await site.tick(15_000);
      return paired;
    },
  );
  remote.node.repeats = 1;
  const lamp = await pairZigbee(home, 'plug', { name: 'Zigbee lamp', radio });
  await site.tick(15_000);
  lamps.adopt(lamp.device, () => Boolean(lamp.node.get('onOff')));
  return [
    [40, () => press(remote.node, dice.pick(['center', 'up', 'down', 'left', 'right']))],
    [60, () => motion.node.set('occupancy', dice.below(2))],
    [40, () => contact.node.set('zoneStatus', dice.below(2))],
    [60, () => climate.node.set('temperature', 1800 + dice.below(600))],
    [40, () => Promise.all([plug.device.set('onoff', dice.chance(0.5)), colorLight.device.set('dim', dice.below(11) / 10)])],
    [6, () => blind.device.set('windowcoverings_set', dice.below(11) / 10)],
    [6, () => interrupt(household, plug.node.connection, 'powered').then(() => plug.node.announce({ forgetReporting: true }))],
  ];
}

async function addZwave(household: Household, lamps: Lamps): Promise<Habit[]> {
  const { home, dice } = household;
  const { button, motion, lock, plug, dimmer } = await pairAll(
    ['button', 'motion', 'lock', 'plug', 'dimmer'],
    (model) => pairZwave(home, model, { name: `Z-Wave ${model}` }),
  );
  const lamp = await pairZwave(home, 'plug', { name: 'Z-Wave lamp' });
  lamps.adopt(lamp.device, () => lamp.node.output().level > 0);
  household.radios.push(...[button, motion, lock, plug, dimmer, lamp].map(({ node }) => node.radio));
  return [
    [40, () => button.node.press(dice.pick(['pressed', 'pressed_2', 'held', 'released']))],
    [60, () => motion.node.motion(dice.chance(0.5))],
    [10, () => lock.node.operate(dice.chance(0.5))],
    [60, () => plug.node.measure({ watts: dice.below(2000) })],
    [40, () => Promise.all([plug.device.set('onoff', dice.chance(0.5)), dimmer.device.set('dim', dice.below(11) / 10)])],
    [6, () => interrupt(household, plug.node.radio, 'reachable')],
    [6, () => interrupt(household, lamp.node.radio, 'reachable')],
  ];
}

async function addParticle(household: Household): Promise<Habit[]> {
  const { site, dice } = household;
  const shed = new ReadmeBoard({ name: 'Particle shed', instances: [{ class: 'socket', values: { onoff: 0, measure_power: 0 } }] });
  const porch = new LibraryBoard({ name: 'Particle porch', nodes: [{ class: 'light', slots: { onoff: { type: 'bool', value: false } } }] });
  const devices = [...await site.pair(shed), ...await site.pair(porch)];
  return [
    [60, () => shed.report('measure_power', dice.below(2000))],
    [20, () => porch.report('onoff', dice.chance(0.5))],
    [30, () => dice.pick(devices).set('onoff', dice.chance(0.5))],
    [1, async () => {
      shed.setOnline(false);
      await household.sleep(dice.below(1800));
      shed.setOnline(true, { silently: dice.chance(0.5) });
    }],
  ];
}

/** Sends a device's events and commands through other queues: standing ones, or ones with a new name. */
function reroute(household: Household, device: PairedDevice): Promise<unknown> {
  const { dice } = household;
  const settings: Record<string, string> = { event_queue: dice.pick(['kept chores', 'speech', household.unique('events')]) };
  if ('command_queue' in device.settings) settings.command_queue = dice.pick(['radio', 'radio', household.unique('commands')]);
  return device.setSettings(settings);
}

/** Pairs devices of each protocol, and gives what happens to them. */
export async function addDevices(household: Household, lamps: Lamps): Promise<Habit[]> {
  const { home, site, dice } = household;
  const habits = [...await addZigbee(household, lamps), ...await addZwave(household, lamps), ...await addParticle(household)];
  await household.configure('radio', { gap: 0.2, auto_attempts: 3 });
  for (const device of home.devices.paired) await site.until(reroute(household, device));
  return [...habits, [15, () => reroute(household, dice.pick(home.devices.paired))]];
}
