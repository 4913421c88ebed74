import type { House } from './house';
import type { Values } from './values';

const UNDOABLE_WRITES = 100;

interface SettingsHome extends House {
  readonly isRunning: boolean;
  readonly homey: { settings: { emit(change: string, key: string): unknown } };
}

/** The app's settings as Homey keeps them. */
export class SettingsStore {
  /** How often the whole document has been written. */
  writes = 0;
  private readonly texts: Map<string, string>;
  private readonly undo: Array<[key: string, previous: string | undefined]> = [];

  constructor(private readonly home: SettingsHome, initial: Values) {
    this.texts = new Map(Object.entries(initial).map(([key, value]) => [key, JSON.stringify(value)]));
  }

  getKeys(): string[] {
    return [...this.texts.keys()];
  }

  get(key: string): unknown {
    return JSON.parse(this.texts.get(key) ?? 'null');
  }

  set(key: string, value: unknown): void {
    this.write('set', key, JSON.stringify(value) ?? 'null');
  }

  unset(key: string): void {
    this.write('unset', key, undefined);
  }

  toJSON(): Values {
    return Object.fromEntries(this.getKeys().map((key) => [key, this.get(key)]));
  }

  /** Takes back the latest writes, as if they never reached the disk. Earlier ones are safe from then on. */
  loseWrites(count: number): void {
    this.undo.splice(0).reverse().slice(0, count).forEach(([key, previous]) => this.put(key, previous));
  }

  private write(change: 'set' | 'unset', key: string, text: string | undefined): void {
    if (typeof key !== 'string') throw new Error('The key of a setting must be a string');
    if (this.undo.push([key, this.texts.get(key)]) > UNDOABLE_WRITES) this.undo.shift();
    this.put(key, text);
    this.writes += 1;
    if (this.home.isRunning) this.home.homey.settings.emit(change, key);
    this.home.events.emit('setting', change, key);
  }

  private put(key: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(key);
    else this.texts.set(key, text);
  }
}
