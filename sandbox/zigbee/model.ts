import type { ZigbeeNode } from './node';
import type { Status, Value } from './zcl';

export interface Attribute {
  /** The model's first, if left out. */
  endpoint?: number;
  cluster: number;
  id: number;
  type: number;
  value: Value;
  manufacturer?: number;
  /** The values that may be written. Without it, the attribute is read-only. */
  writable?: [min: number, max: number];
}

/** Carries out a command of one cluster. It gives a status only to refuse. */
export type CommandHandler = (node: ZigbeeNode, payload: Buffer, endpoint: number) => Status | void;

/** A product as it leaves the factory. */
export interface Model {
  driverId: string;
  manufacturerName: string;
  productId: string;
  /** A `sleeper` listens only just after it has spoken. A `poller` has a battery too, but keeps asking for its frames. */
  power: 'mains' | 'sleeper' | 'poller';
  /** The clusters that each endpoint serves. */
  endpoints: Record<number, number[]>;
  attributes: Record<string, Attribute>;
  /** By cluster, then by command. */
  commands?: Record<number, Record<number, CommandHandler>>;
  /** Tells Homey of a change, for a model that does not use reports for it. */
  onChange?(node: ZigbeeNode, attribute: string): void;
}
