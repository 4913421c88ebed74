import { randomBytes } from 'node:crypto';

import { remember } from '../values';

export type Value = boolean | number | string;
export type CloudFunction = (argument: string) => number | Promise<number>;

export interface BoardOptions {
  name?: string;
  osVersion?: string;
  /** Replaces what the firmware exposes, with any spelling. Undefined takes a variable away. */
  variables?: Record<string, Value | null | undefined>;
  functions?: Record<string, CloudFunction | undefined>;
}

export interface Uplink {
  publish(board: SimulatedBoard, name: string, data: string): void;
  sleep(seconds: number): Promise<void>;
}

function defined<T>(entries: Record<string, T | undefined>): Map<string, T> {
  return new Map(Object.entries(entries).filter((entry): entry is [string, T] => entry[1] !== undefined));
}

/** A board with Device OS. Its firmware is a subclass. */
export abstract class SimulatedBoard<Options extends BoardOptions = BoardOptions> {
  readonly id = randomBytes(12).toString('hex');
  online = true;
  safeMode = false;
  /** The last 1,000 calls of its functions. */
  readonly calls: Array<{ at: number; name: string; argument: string }> = [];
  uplink: Uplink | undefined;

  constructor(public options: Options) {}

  get name(): string {
    return this.options.name ?? 'Board';
  }

  get osVersion(): string {
    return this.options.osVersion ?? '6.1.1';
  }

  get variables(): Map<string, Value | null> {
    return defined({ ...this.ownVariables(), ...this.options.variables });
  }

  get functions(): Map<string, CloudFunction> {
    return defined({ ...this.ownFunctions(), ...this.options.functions });
  }

  /** Device OS cuts an argument that is too long. */
  async call(name: string, sent: string): Promise<number | undefined> {
    const argument = Buffer.from(sent).subarray(0, /^0\.[0-7]\./.test(this.osVersion) ? 63 : 622).toString();
    remember(this.calls, { at: performance.now(), name, argument });
    return this.functions.get(name)?.(argument);
  }

  publish(data: string, name = 'Homey'): void {
    if (this.online) this.uplink?.publish(this, name, data);
  }

  /** After a power cut the cloud takes a while to notice, and its event can get lost: that is `silently`. */
  setOnline(online: boolean, { silently = false } = {}): void {
    this.online = online;
    if (!silently) this.uplink?.publish(this, 'spark/status', online ? 'online' : 'offline');
  }

  /** Starts other firmware. */
  flash(changes: Partial<Options>): void {
    this.options = { ...this.options, ...changes };
    this.setOnline(true);
    this.publish(randomBytes(32).toString('hex'), 'spark/device/app-hash');
  }

  protected abstract ownVariables(): Record<string, Value>;
  protected abstract ownFunctions(): Record<string, CloudFunction>;
}

/** The argument of a function, or undefined if it is no JSON object. */
export function parseArgument(argument: string): Record<string, Value | undefined> | undefined {
  try {
    const parsed = JSON.parse(argument);
    return parsed instanceof Object ? parsed : undefined;
  } catch {
    return undefined;
  }
}
