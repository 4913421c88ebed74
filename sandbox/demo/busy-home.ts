import type { Home } from '../home';
import { addParticleDemo } from '../particle/demo';
import { addZigbeeDemo } from '../zigbee/demo';
import { examplePath } from './example';

/** Adds devices and Flows that keep a home busy for as long as it runs. */
export async function addBusyHome(home: Home): Promise<void> {
  await home.loadFlows(examplePath('busy-home'));
  await addZigbeeDemo(home);
  await addParticleDemo(home);
}
