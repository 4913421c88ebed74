import type { App } from '../../homey/app';
import type { Fields } from '../../input/objects';
import { loadSection } from '../../storage/saved-section';
import { DefaultGate } from './default-gate';
import type * as Dispatching from './dispatcher';
import type { ControlReply } from './reply';
import { changeWords, DEFAULT_WORDS, type Words } from './words';

/** Takes the messages of Node-RED's m-queue node, and keeps what is set for them. */
export class Control {
  words: Words;
  private readonly defaultGate: DefaultGate;

  constructor(private readonly app: Pick<App, 'homey' | 'queues' | 'storage'>) {
    const { homey, queues, storage } = app;
    this.defaultGate = new DefaultGate(homey, queues, storage);
    this.words = loadSection(homey, storage.section('words'), (saved) => changeWords(DEFAULT_WORDS, saved));
  }

  setWords(typed: Fields): void {
    this.words = changeWords(this.words, typed);
    this.app.storage.section('words').write(this.words);
  }

  setPersistent(value: unknown): void {
    this.app.storage.setPersistGates(value);
    this.defaultGate.save();
  }

  handle(body: Fields): ControlReply {
    // Loaded here, because few homes send these.
    const { Dispatcher }: typeof Dispatching = require('./dispatcher'); // eslint-disable-line global-require
    return new Dispatcher(this.app.homey, this.app.queues, this.defaultGate, this.words).handle(body);
  }
}
