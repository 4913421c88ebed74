import { EventEmitter } from 'node:events';

import type Sdk from 'homey';

import type { Manifest } from '../manifest';
import type { Process } from './process';

export interface Context {
  process: Process;
  /** `this.homey`, which the classes only hand on. */
  homey: { manifest: Manifest };
  /** The name that its log lines carry. */
  source: string;
}

let constructing: Context | undefined;

/** The context of the object that is being constructed. It is no argument, because a subclass need not pass those on. */
export function context<Given extends Context = Context>(): Given {
  if (!constructing) throw new Error('Only Homey creates apps, drivers and devices');
  return constructing as Given;
}

export function construct<T>(Base: new () => T, Class: unknown, given: Context): T {
  if (typeof Class !== 'function' || (Class !== Base && !(Class.prototype instanceof Base))) {
    throw new Error(`${given.source} must export a class that extends Homey.${Base.name}`);
  }
  constructing = given;
  try {
    return new (Class as new () => T)();
  } finally {
    constructing = undefined;
  }
}

export class SimpleClass extends EventEmitter implements Pick<Sdk.SimpleClass, 'log' | 'error'> {
  readonly #context = constructing;

  constructor() {
    super();
    // Apps pass these around unbound.
    this.log = this.log.bind(this);
    this.error = this.error.bind(this);
  }

  log(...args: unknown[]): void {
    this.#context?.process.log('log', this.#context.source, args);
  }

  error(...args: unknown[]): void {
    this.#context?.process.log('error', this.#context.source, args);
  }
}
