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

/** What Device OS takes, in bytes. From version 3 on it depends on the hardware, and this is the least. */
function limitsOf(osVersion: string): Record<'argument' | 'variable' | 'event', number> {
  if (/^0\.[0-7]\./.test(osVersion)) return { argument: 63, variable: 622, event: 255 };
  const bytes = /^[0-2]\./.test(osVersion) ? 622 : 864;
  return { argument: bytes, variable: bytes, event: bytes };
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

  read(name: string): Value | null | undefined {
    const value = this.variables.get(name);
    return typeof value === 'string' ? this.cut(value, 'variable') : value;
  }

  async call(name: string, sent: string): Promise<number | undefined> {
    const argument = this.cut(sent, 'argument');
    remember(this.calls, { at: performance.now(), name, argument });
    return this.functions.get(name)?.(argument);
  }

  publish(data: string, name = 'Homey'): void {
    if (this.online) this.uplink?.publish(this, name, this.cut(data, 'event'));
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

  /** Device OS cuts a text that is too long. */
  private cut(text: string, kind: keyof ReturnType<typeof limitsOf>): string {
    return Buffer.from(text).subarray(0, limitsOf(this.osVersion)[kind]).toString();
  }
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
