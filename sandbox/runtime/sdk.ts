import type Sdk from 'homey';

/** Athom's types for `this.homey`, which the stand-ins are checked against. */
export type SdkHomey = Sdk.App['homey'];

export type PairSession = Parameters<Sdk.Driver['onPair']>[0];
