import fs from 'node:fs';
import Module, { createRequire } from 'node:module';

export type Require = (id: string) => unknown;
export type Loaded = { exports: unknown };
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
export class Source {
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
