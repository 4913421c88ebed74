export { FIRMWARES, MODELS } from './models';
export type { Model } from './models';
export { pairZwave } from './pair';
export type { PairedNode, PairOptions } from './pair';
export type { ZwaveNode } from './zwave-node';
