import type Sdk from 'homey';

import type { Manifest } from '../manifest';
import { context, SimpleClass } from './simple-class';

/** `Homey.App`. */
export class App extends SimpleClass implements Pick<Sdk.App, 'id' | 'sdk' | 'manifest' | 'onInit' | 'onUninit'> {
  readonly homey = context().homey;
  readonly manifest: Manifest = this.homey.manifest;
  readonly id = this.manifest.id;
  readonly sdk = this.manifest.sdk;

  async onInit(): Promise<void> { /* for the app to override */ }
  async onUninit(): Promise<void> { /* never called */ }
}
