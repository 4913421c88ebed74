import path from 'node:path';

import type { Timers } from '../timers';
import { Loaded, Require, Source } from './source';

/** These keep state per process (clusters, the language) or need `homey`, so each start gets its own copy. */
const DRIVER_LIBRARIES = ['homey-zigbeedriver', 'homey-zwavedriver', 'zigbee-clusters'];

/** Loads the app's modules afresh, as a new process would, with timers that end when the app does. */
export class ModuleLoader {
  private readonly loaded = new Map<string, Loaded>();

  /** `provided` answers the names that Homey's runtime answers itself. */
  constructor(private readonly timers: Timers, private readonly provided: Map<string, () => unknown>) {}

  requireFrom(file: string): Require {
    const source = Source.of(file);
    const require: Require = (id) => {
      const provide = this.provided.get(id);
      if (provide) return provide();
      const isOwn = id.startsWith('.') || path.isAbsolute(id) || DRIVER_LIBRARIES.includes(id.split('/')[0] ?? '');
      return isOwn ? this.load(source.resolve(id)) : source.nodeRequire(id);
    };
    return Object.assign(require, { resolve: source.nodeRequire.resolve });
  }

  private load(file: string): unknown {
    const known = this.loaded.get(file);
    if (known) return known.exports;

    const module = { exports: {} };
    const { setTimeout, setInterval, clear } = this.timers;
    this.loaded.set(file, module);
    try {
      Source.of(file).factory(setTimeout, setInterval, clear, clear)
        .call(module.exports, module.exports, this.requireFrom(file), module, file, path.dirname(file));
    } catch (error) {
      this.loaded.delete(file);
      throw error;
    }
    return module.exports;
  }
}
