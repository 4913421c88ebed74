import { EventEmitter } from 'node:events';

import type { Model } from './model';

/** The `zigbee` part of a driver's manifest. */
export interface ZigbeeManifest {
  manufacturerName: string | string[];
  productId: string | string[];
  endpoints: Record<number, { clusters?: number[]; bindings?: number[] }>;
  devices?: Record<string, { name?: { en?: string }; class?: string; capabilities?: string[] }>;
}

/** What `homey.zigbee.getNode` gives the app. It shows only the endpoints and clusters that the manifest lists. */
export class HomeyNode extends EventEmitter {
  readonly manufacturerName: string;
  readonly productId: string;
  readonly receiveWhenIdle: boolean;
  readonly endpointDescriptors: Array<{ endpointId: number; inputClusters: number[]; outputClusters: number[] }>;
  /** Assigned by zigbee-clusters. */
  handleFrame?: (endpoint: number, cluster: number, bytes: Buffer, meta: { groupId?: number }) => Promise<void>;

  constructor(
    model: Model,
    manifest: ZigbeeManifest,
    readonly sendFrame: (endpoint: number, cluster: number, bytes: Buffer) => Promise<void>,
  ) {
    super();
    this.manufacturerName = model.manufacturerName;
    this.productId = model.productId;
    this.receiveWhenIdle = model.power === 'mains';
    this.endpointDescriptors = Object.entries(manifest.endpoints).flatMap(([id, { clusters = [], bindings = [] }]) => {
      const served = model.endpoints[Number(id)];
      if (!served) return [];
      const inputClusters = clusters.filter((cluster) => served.includes(cluster));
      return { endpointId: Number(id), inputClusters, outputClusters: bindings };
    });
  }
}
