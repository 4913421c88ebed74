import { randomUUID } from 'node:crypto';

import type { PairedDevice } from '../devices/paired-device';
import type { Home } from '../home';
import type { Values } from '../values';
import { BATTERY_MODELS } from './battery-models';
import { BULB_MODELS } from './bulb-models';
import type { ZigbeeManifest } from './homey-node';
import { MAINS_MODELS } from './mains-models';
import type { Model } from './model';
import { ZigbeeNode } from './node';
import type { Radio } from './radio';

const AWAKE_AFTER_JOINING_MS = 10_000;

export const MODELS = { ...MAINS_MODELS, ...BULB_MODELS, ...BATTERY_MODELS };

export interface PairOptions {
  name?: string;
  settings?: Values;
  radio?: Radio;
  /** That of an earlier pairing, to pair the same hardware again. */
  token?: string;
  /** For a device that an earlier release of the app paired: what its manifest gave, and what it stored. */
  earlier?: { capabilities: string[]; endpoints: ZigbeeManifest['endpoints']; store: Values };
  /** Runs before the app sees the node. */
  prepare?(node: ZigbeeNode): void;
}

export interface PairedNode {
  node: ZigbeeNode;
  device: PairedDevice;
  subDevices: PairedDevice[];
}

/** Homey asks for every binding in the manifest, and gives up on a node that refuses one. */
function bind(model: Model, endpoints: ZigbeeManifest['endpoints']): void {
  for (const [id, { bindings = [] }] of Object.entries(endpoints)) {
    const served = model.endpoints[Number(id)];
    const refused = bindings.find((cluster) => !served || ![...served, ...model.alsoBinds ?? []].includes(cluster));
    if (refused !== undefined) throw new Error(`create_bindings_failed: ${model.productId} has no cluster ${refused} on endpoint ${id}`);
  }
}

/** Pairs a simulated node as Homey would. The app then sets it up, which takes a fraction of a second on the home's clock. */
export async function pairZigbee(home: Home, which: keyof typeof MODELS | Model, options: PairOptions = {}): Promise<PairedNode> {
  const model = typeof which === 'string' ? MODELS[which] : which;
  if (!model) throw new Error(`There is no Zigbee model ${which}, only ${Object.keys(MODELS).join(', ')}`);
  const { zigbee } = home.devices.driverManifest(model.driverId) as unknown as { zigbee: ZigbeeManifest };
  if (!(['manufacturerName', 'productId'] as const).every((field) => [zigbee[field]].flat().includes(model[field]))) {
    throw new Error(`The driver ${model.driverId} does not list ${model.manufacturerName} ${model.productId}`);
  }

  const { endpoints = zigbee.endpoints, ...earlier } = options.earlier ?? {};
  bind(model, endpoints);
  const node = new ZigbeeNode(home, model, { ...zigbee, endpoints }, options.radio);
  node.connection.wake(AWAKE_AFTER_JOINING_MS);
  options.prepare?.(node);

  const { name, token = randomUUID() } = options;
  const shared = { settings: { zb_product_id: model.productId, ...options.settings }, node: () => node.connection.homeyNode() };
  const device = await home.addDevice(model.driverId, { ...shared, ...earlier, name, data: { token } });
  const subDevices = [];
  for (const [subDeviceId, own] of Object.entries(zigbee.devices ?? {})) {
    const subName = `${device.name} ${own.name?.en ?? subDeviceId}`;
    subDevices.push(await home.addDevice(model.driverId, { ...shared, ...own, name: subName, data: { token, subDeviceId } }));
  }
  return { node, device, subDevices };
}
