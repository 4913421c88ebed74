import type { App } from '../homey/app';
import { Catalogue } from './catalogue/catalogue';
import { CommandCards } from './commands/command-cards';
import { Commands } from './commands/commands';
import type { OwnDevices } from './own-devices';
import { Pickers } from './catalogue/pickers';
import { Targets } from './catalogue/targets';
import { Writer } from './writer';

export type Needs = Pick<App, 'homey' | 'queues' | 'notices' | 'memory' | 'webApi' | 'runs'>;

export interface Parts {
  catalogue: Catalogue;
  targets: Targets;
  pickers: Pickers;
  writer: Writer;
  commands: Commands;
  cards: CommandCards;
}

export function createParts(app: Needs, ownDevices: OwnDevices): Parts {
  const catalogue = new Catalogue(app, ownDevices);
  const targets = new Targets(app.homey, catalogue);
  const writer = new Writer(app, ownDevices);
  const commands = new Commands(app, writer);
  const pickers = new Pickers(app.homey, catalogue, targets);
  return { catalogue, targets, pickers, writer, commands, cards: new CommandCards(app, targets, commands) };
}
