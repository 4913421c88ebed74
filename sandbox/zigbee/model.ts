import type { Frame, Status, Value } from './zcl';

/** What a model's behaviour may do with its node. */
export interface Hardware {
  get(attribute: string): Value;
  set(attribute: string, value: Value): void;
  glide(attribute: string, target: number, seconds: number): void;
  isGliding(attribute: string): boolean;
  halt(attribute: string): void;
  tell(cluster: number, frame: Omit<Frame, 'sequence'>): void;
}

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
  /** Whether a change is reported. A request for reports turns this on. */
  reported?: boolean;
  unreportable?: boolean;
}

/** The status with which a node refuses each kind of request. */
export interface Refusals {
  command?: Status;
  write?: Status;
  reporting?: Status | 'NO_ANSWER';
}

/** Carries out a command of one cluster. It gives a status only to refuse. */
export type CommandHandler = (node: Hardware, payload: Buffer, endpoint: number) => Status | void;

/** A product as it leaves the factory. */
export interface Model {
  driverId: string;
  manufacturerName: string;
  productId: string;
  /** A `sleeper` listens only just after it has spoken. A `poller` has a battery too, but keeps asking for its frames. */
  power: 'mains' | 'sleeper' | 'poller';
  /** The clusters that each endpoint serves. */
  endpoints: Record<number, number[]>;
  /** Clusters that can be bound although it does not serve them, such as those whose commands a remote sends. */
  alsoBinds?: number[];
  attributes: Record<string, Attribute>;
  refuses?: Refusals;
  /** It leaves the network when it has sent nothing for this long. */
  leavesAfterMs?: number;
  /** By cluster, then by command. */
  commands?: Record<number, Record<number, CommandHandler>>;
  /** Tells Homey of a change, for a model that does not use reports for it. */
  onChange?(node: Hardware, attribute: string): void;
}
