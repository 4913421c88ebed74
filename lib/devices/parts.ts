import type { App } from '../homey/app';
import { Catalogue } from './catalogue';
import type { OwnDevices } from './own-devices';
import { Pickers } from './pickers';
import { Targets } from './targets';
import { Writer } from './writer';

export type Needs = Pick<App, 'homey' | 'queues' | 'memory' | 'webApi'>;

export interface Parts {
  targets: Targets;
  pickers: Pickers;
  writer: Writer;
}

export function createParts(app: Needs, ownDevices: OwnDevices): Parts {
  const catalogue = new Catalogue(app, ownDevices);
  const targets = new Targets(app.homey, catalogue);
  const writer = new Writer(app, ownDevices);
  return { targets, writer, pickers: new Pickers(app.homey, catalogue, targets) };
}
