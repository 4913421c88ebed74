export type { Model } from './model';
export type { ZigbeeNode } from './node';
export { MODELS, pairZigbee } from './pair';
export { Radio } from './radio';
export { press } from './remote';
