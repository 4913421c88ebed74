import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';

import type { Timers } from '../timers';

/** These keep state per process (clusters, the language) or need `homey`, so each start gets its own copy. */
const DRIVER_LIBRARIES = ['homey-zigbeedriver', 'homey-zwavedriver', 'zigbee-clusters'];

type Require = (id: string) => unknown;
type Loaded = { exports: unknown };
type Body = (exports: unknown, require: Require, module: Loaded, filename: string, dirname: string) => void;
type Factory = (...timerFunctions: unknown[]) => Body;

function compile(file: string): Factory {
  const source = fs.readFileSync(file, 'utf8');
  const body = file.endsWith('.json') ? `module.exports = JSON.parse(${JSON.stringify(source)});` : source;
  // Node's own compile step, unlike `vm`, leaves `import()` working.
  const holder = new Module(file) as Module & { _compile(code: string, file: string): void };
  holder._compile('module.exports = (setTimeout, setInterval, clearTimeout, clearInterval) => '
    + `function (exports, require, module, __filename, __dirname) {${body}\n};`, file);
  return holder.exports;
}

/** A file, read and compiled once however often the app starts. */
class Source {
  private static readonly all = new Map<string, Source>();

  readonly factory: Factory;
  readonly nodeRequire: NodeJS.Require;
  private readonly resolved = new Map<string, string>();

  private constructor(file: string) {
    this.factory = compile(file);
    this.nodeRequire = createRequire(file);
  }

  static of(file: string): Source {
    const source = Source.all.get(file) ?? new Source(file);
    Source.all.set(file, source);
    return source;
  }

  resolve(id: string): string {
    const file = this.resolved.get(id) ?? this.nodeRequire.resolve(id);
    this.resolved.set(id, file);
    return file;
  }
}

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
