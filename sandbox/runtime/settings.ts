import { EventEmitter } from 'node:events';

import type { SettingsStore } from '../settings-store';
import type { Process } from './process';
import type { SdkHomey } from './sdk';

/** `homey.settings`. */
export class Settings extends EventEmitter implements Pick<SdkHomey['settings'], 'get' | 'set' | 'unset' | 'getKeys'> {
  constructor(private readonly process: Process, private readonly store: SettingsStore) {
    super();
  }

  getKeys(): string[] {
    return this.store.getKeys();
  }

  get(key: string): unknown {
    return this.store.get(key);
  }

  set(key: string, value: unknown): void {
    if (this.process.alive) this.store.set(key, value);
  }

  unset(key: string): void {
    if (this.process.alive) this.store.unset(key);
  }
}
