import fs from 'node:fs';

import type { Devices } from '../devices/devices';
import type { VirtualDeviceOptions } from '../devices/virtual-device';
import type { ZoneOptions, Zones } from '../devices/zones';
import { parseJson } from '../json/parse-json';
import { messageOf, show, Values } from '../values';
import { checkDevice } from './check-device';
import type { FlowDefinition } from './definition';
import type { Flow } from './flow';
import type { FlowEngine } from './flow-engine';
import { at, checkShape, PlacedError, Shape } from './place';

interface FileHome {
  readonly zones: Zones;
  readonly devices: Devices;
  readonly flows: FlowEngine;
}

export interface FlowFile {
  /** Version 2 only adds to version 1, so both are read alike. */
  version?: 1 | 2;
  description?: string;
  variables?: Values;
  zones?: ZoneOptions[];
  devices?: VirtualDeviceOptions[];
  flows: FlowDefinition[];
}

const FILE: Shape = { version: 'a number', description: 'text', variables: 'an object', zones: 'a list', devices: 'a list', flows: 'a list' };
const ZONE: Shape = { name: 'text', parent: 'text' };
const UNREADABLE: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'this is a folder', EACCES: 'no permission to read it' };

async function addContent(home: FileHome, content: FlowFile): Promise<Flow[]> {
  checkShape('top level', content, FILE, ['flows']);
  const { version = 2 } = content;
  if (version !== 1 && version !== 2) throw new PlacedError('version', `this sandbox reads versions 1 and 2, not ${version}`);

  for (const [name, value] of Object.entries(content.variables ?? {})) {
    if (typeof value === 'object') throw new PlacedError(`variables.${name}`, `expected text, a number, true or false, not ${show(value)}`);
    home.flows.variables.set(name, value);
  }
  content.zones?.forEach((zone, i) => {
    checkShape(`zones[${i}]`, zone, ZONE, ['name']);
    at(`zones[${i}]`, () => home.zones.find(home.zones.add(zone).name));
  });
  content.devices?.forEach((device, i) => {
    checkDevice(`devices[${i}]`, device);
    at(`devices[${i}]`, () => home.devices.find(home.devices.addVirtual(device).name));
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

/** Adds the variables, zones, devices and Flows of a Flow file, given by its path or as its content. */
export async function addFlowFile(home: FileHome, source: string | FlowFile): Promise<Flow[]> {
  try {
    return await addContent(home, typeof source === 'string' ? parseJson(read(source)) as FlowFile : source);
  } catch (error) {
    throw typeof source === 'string' ? new PlacedError(source, messageOf(error)) : error;
  }
}
