import type { Home } from '../home';
import { untilAtRest } from '../rest';
import type { Print } from '../terminal/printable';
import type { Timeline } from '../terminal/timeline';
import { examplePath } from './example';

/** Plays a Flow file that ends with someone switching off, and gives the devices that are on all the same. */
async function play(home: Home, example: string): Promise<string[]> {
  const earlier = new Set(home.devices.all);
  const flows = await home.loadFlows(examplePath(example));
  await untilAtRest(home);
  const devices = home.devices.all.filter((device) => !earlier.has(device));
  flows.forEach((flow) => flow.remove());
  devices.forEach((device) => home.devices.remove(device));
  return devices.filter((device) => device.get('onoff')).map(({ name }) => name);
}

/** The same flick of a switch, without a queue and with one. */
export async function runLampsDemo(home: Home, timeline: Timeline, print: Print): Promise<void> {
  print('Three lamps follow a switch, and the switch is on while any lamp is. Each change triggers more Flows.\n');
  for (const [title, example] of [['Without a queue', 'lamps-without-queue'], ['With a queue', 'lamps-with-queue']] as const) {
    timeline.section(`${title} (examples/${example}.json)`);
    const stillOn = await play(home, example);
    print(stillOn.length > 0 ? `Wrong: the last press was off, but these are on: ${stillOn.join(', ')}.` : 'Right: all is off.');
    print('');
  }
}
