import type { DeviceOptions, PairedDevice } from '../devices/paired-device';
import type { Home } from '../home';
import type { DriverManifest } from '../manifest';
import { integer } from './frames';
import { Model, MODELS } from './models';
import { NodeOptions, ZwaveNode } from './zwave-node';

interface ZwaveManifest {
  manufacturerId: number | number[];
  productTypeId: number | number[];
  productId: number | number[];
  requireSecure?: boolean;
  defaultConfiguration?: Array<{ id: number; size: number; value: number }>;
  associationGroups?: number[];
  associationGroupsMultiChannel?: number[];
  wakeUpInterval?: number;
  multiChannelNodes?: Record<string, Pick<DriverManifest, 'name' | 'class' | 'capabilities' | 'settings'>>;
}

export interface PairOptions extends NodeOptions, Pick<DeviceOptions, 'name' | 'settings'> {
  /** False when the exchange of keys fails. */
  secure?: boolean;
  /** Runs when the node is set up, before its devices start. */
  prepare?: (node: ZwaveNode) => void;
}

export interface PairedNode {
  node: ZwaveNode;
  device: PairedDevice;
  /** The devices of the manifest's `multiChannelNodes`, by endpoint. */
  endpoints: Record<number, PairedDevice>;
}

const lastNodeIds = new WeakMap<Home, number>();

function driverFor(home: Home, { ids }: Model): DriverManifest & { zwave: ZwaveManifest } {
  const drivers = (home.manifest.drivers ?? []) as Array<DriverManifest & { zwave: ZwaveManifest }>;
  const driver = drivers.find(({ zwave }) => zwave && [zwave.manufacturerId, zwave.productTypeId, zwave.productId]
    .every((known, index) => [known].flat().some((id) => id === ids[index])));
  if (!driver) throw new Error(`No driver has the Z-Wave ids ${ids.join(', ')}`);
  return driver;
}

/** As firmware before 13.2 does it, which asks the most of a manifest: only declared associations are made. */
function setUp(node: ZwaveNode, manifest: ZwaveManifest): void {
  const { defaultConfiguration = [], associationGroups = [1], associationGroupsMultiChannel = [], wakeUpInterval } = manifest;
  for (const { id, size, value } of defaultConfiguration) {
    if (node.parameters.get(id)?.length !== size) throw new Error(`The node has no parameter ${id} of ${size} bytes`);
    node.parameters.set(id, integer(value, size));
  }
  for (const group of [...associationGroups, ...associationGroupsMultiChannel]) {
    if (group > node.model.groups) throw new Error(`The node has no association group ${group}`);
    node.associations.set(group, associationGroupsMultiChannel.includes(group) ? 'multi-channel' : 'single');
  }
  if (!node.classes.WAKE_UP) return;
  node.wakeUpInterval = wakeUpInterval;
  node.wake();
}

/** Includes a new node as Homey does: finds the driver by the node's ids, applies its manifest and adds its devices. */
export async function pairZwave(home: Home, which: keyof typeof MODELS | Model, options: PairOptions = {}): Promise<PairedNode> {
  const model: Model | undefined = typeof which === 'string' ? MODELS[which] : which;
  if (!model) throw new Error(`There is no Z-Wave model ${which}. There are: ${Object.keys(MODELS).join(', ')}`);
  const { id, zwave } = driverFor(home, model);
  const hidden = zwave.requireSecure && options.secure !== false ? [] : model.secureClasses ?? [];
  const versions = { ...options.versions, ...Object.fromEntries(hidden.map((name) => [name, undefined])) };
  const nodeId = (lastNodeIds.get(home) ?? 1) + 1;
  lastNodeIds.set(home, nodeId);

  const node = new ZwaveNode(home.timers, model, nodeId, { ...options, versions });
  setUp(node, zwave);
  options.prepare?.(node);

  const { name, settings } = options;
  const token = `node-${nodeId}`;
  const device = await home.addDevice(id, { name, settings, data: { token }, flags: ['zwaveRoot'], node: node.homeyNode });
  const endpoints: PairedNode['endpoints'] = {};
  for (const [key, part] of Object.entries(zwave.multiChannelNodes ?? {})) {
    const endpoint = Number(key);
    const endpointNode = node.homeyNode.MultiChannelNodes[endpoint];
    if (!endpointNode) continue;
    endpoints[endpoint] = await home.addDevice(id, {
      name: name ? `${name} ${endpoint}` : part.name?.en,
      class: part.class,
      capabilities: part.capabilities,
      settingsManifest: part.settings,
      data: { token, multiChannelNodeId: endpoint },
      flags: ['zwaveMultiChannel'],
      node: endpointNode,
    });
  }
  return { node, device, endpoints };
}
