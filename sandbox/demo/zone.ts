import type { Home } from '../home';
import type { Print } from '../terminal/printable';
import type { Timeline } from '../terminal/timeline';
import { examplePath } from './example';

const EXAMPLE = 'all-lights-off';
/** Between the two Flows of the example. */
const HALFWAY_SECONDS = 0.5;

/** Switches off 25 lamps that share a radio: first all at once, and then with the card. */
export async function runZoneDemo(home: Home, timeline: Timeline, print: Print): Promise<void> {
  const flows = await home.loadFlows(examplePath(EXAMPLE));
  const lamps = home.devices.virtual.filter(({ members }) => !members);
  function judge(): void {
    const on = lamps.filter(({ actual }) => actual.onoff).length;
    print(on > 0 ? `Wrong: ${on} of the ${lamps.length} lamps are still on.` : `Right: all ${lamps.length} lamps are off.`);
    print('');
  }

  print(`${lamps.length} lamps of another app share a simulated radio, which loses frames that collide.\n`);
  timeline.section(`All at once (examples/${EXAMPLE}.json)`);
  await home.timers.sleep(HALFWAY_SECONDS);
  judge();

  timeline.quietly(() => lamps.forEach((lamp) => lamp.update('onoff', true)));
  timeline.section('From all on again, with the one card "Turn Lights in Home off, one by one"');
  const isBusy = async (): Promise<boolean> => (await home.api('GET', '/queues') as Array<{ busy: boolean }>).some(({ busy }) => busy);
  do await home.timers.sleep(HALFWAY_SECONDS * 2); while (await isBusy());
  judge();
  flows.forEach((flow) => flow.remove());
}
