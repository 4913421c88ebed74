import { EventEmitter } from 'node:events';

import type { AppProcess } from './app-process';
import type { SdkHomey } from './homey';

/** `homey.settings`. */
export class Settings extends EventEmitter implements Pick<SdkHomey['settings'], 'get' | 'set' | 'unset' | 'getKeys'> {
  constructor(private readonly process: AppProcess) {
    super();
  }

  getKeys(): string[] {
    return this.process.home.settings.getKeys();
  }

  get(key: string): unknown {
    return this.process.home.settings.get(key);
  }

  set(key: string, value: unknown): void {
    if (this.process.alive) this.process.home.settings.set(key, value);
  }

  unset(key: string): void {
    if (this.process.alive) this.process.home.settings.unset(key);
  }
}
