import fs from 'node:fs';

import type { VirtualDeviceOptions } from '../devices/virtual-device';
import type { Home } from '../home';
import { parseJson } from '../json/parse-json';
import { messageOf, show, Values } from '../values';
import type { FlowDefinition } from './definition';
import type { Flow } from './flow';
import { at, checkShape, PlacedError, Shape } from './place';

export interface FlowFile {
  version?: 1;
  description?: string;
  variables?: Values;
  devices?: VirtualDeviceOptions[];
  flows: FlowDefinition[];
}

const FILE: Shape = { version: 'a number', description: 'text', variables: 'an object', devices: 'a list', flows: 'a list' };
const DEVICE: Shape = { name: 'text', capabilities: 'an object', latency: 'a number of seconds' };
const UNREADABLE: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'this is a folder', EACCES: 'no permission to read it' };

async function addContent(home: Home, content: FlowFile): Promise<Flow[]> {
  checkShape('top level', content, FILE, ['flows']);
  if ((content.version ?? 1) !== 1) throw new PlacedError('version', `this sandbox reads version 1, not ${content.version}`);

  for (const [name, value] of Object.entries(content.variables ?? {})) {
    if (typeof value === 'object') throw new PlacedError(`variables.${name}`, `expected text, a number, true or false, not ${show(value)}`);
    home.flows.variables.set(name, value);
  }
  content.devices?.forEach((device, i) => {
    checkShape(`devices[${i}]`, device, DEVICE, ['name']);
    at(`devices[${i}]`, () => home.devices.find(home.addVirtualDevice(device).name));
  });
  return home.flows.add(content.flows, (i) => `flows[${i}]`);
}

function read(file: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new Error(UNREADABLE[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  }
}

/** Adds the variables, devices and Flows of a Flow file, given by its path or as its content. */
export async function addFlowFile(home: Home, source: string | FlowFile): Promise<Flow[]> {
  try {
    return await addContent(home, typeof source === 'string' ? parseJson(read(source)) as FlowFile : source);
  } catch (error) {
    throw typeof source === 'string' ? new PlacedError(source, messageOf(error)) : error;
  }
}
