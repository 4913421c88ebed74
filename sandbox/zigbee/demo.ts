import type { Home } from '../home';
import { pairZigbee } from './pair';
import { Radio } from './radio';
import { press } from './remote';

const REMOTE = 'Sofa remote';
const LAMPS = { 'Reading lamp': 'colorLight', 'Ceiling spot': 'whiteLight', 'Corner lamp': 'dimmableLight' } as const;
const SCENES = { up: { dim: 1, says: 'bright' }, down: { dim: 0.2, says: 'cosy' }, center: { dim: 0, says: 'off' } };
const PRESS_EVERY_MS = 35_000;

/** A remote whose presses wait their turn in one queue, and three lamps that take their commands from another. */
export async function addZigbeeDemo(home: Home): Promise<void> {
  const radio = new Radio(home.timers, { collisions: true });
  const remote = await pairZigbee(home, 'remote', { name: REMOTE, radio, settings: { event_queue: 'remote' } });
  for (const [name, model] of Object.entries(LAMPS)) await pairZigbee(home, model, { name, radio, settings: { command_queue: 'lamps' } });
  await home.runAction('queue_configure', { queue: 'lamps', setting: 'gap', value: '0.3' });
  await home.runAction('queue_configure', { queue: 'remote', setting: 'time_limit', value: '30' });

  for (const [button, { dim, says }] of Object.entries(SCENES)) {
    await home.addFlow({
      name: `Lamps ${says}`,
      advanced: true,
      trigger: { card: 'message_processing', args: { queue: 'remote' } },
      conditions: [{ card: 'homey:compare', args: { left: '[[subject]]', operator: '=', right: button } }],
      actions: [
        ...Object.keys(LAMPS).map((device) => ({ card: 'homey:set_capability', args: { device, capability: 'dim', value: dim } })),
        { card: 'homey:log', args: { text: `[[source]]: [[subject]] [[message]], and the lamps are ${says}` } },
        { card: 'message_mark_handled', args: { queue: '[[queue]]', id: '[[id]]' } },
      ],
    });
  }

  const buttons = Object.keys(SCENES) as Array<keyof typeof SCENES>;
  let presses = 0;
  home.timers.setInterval(() => {
    press(remote.node, buttons[presses % buttons.length] ?? 'center');
    presses += 1;
  }, PRESS_EVERY_MS);
}
