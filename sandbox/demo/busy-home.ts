import type { Home } from '../home';
import { examplePath } from './example';

/** Each adds its devices and Flows to the demo home, and keeps them busy. */
const PARTS: Array<(home: Home) => Promise<unknown>> = [
  (home) => home.loadFlows(examplePath('busy-home')),
];

export async function addBusyHome(home: Home): Promise<void> {
  for (const add of PARTS) await add(home);
}
