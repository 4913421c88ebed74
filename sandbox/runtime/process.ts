import { format } from 'node:util';

import type { LogLine } from '../home-events';
import type { House } from '../house';
import { Timers } from '../timers';

/** The border between Homey and one run of the app: the calls that cross it, and their end at a power cut. */
export class Process {
  alive = true;
  readonly timers = new Timers();
  private readonly onKill = new Set<() => void>();

  constructor(readonly house: House) {}

  kill(): void {
    this.alive = false;
    this.timers.end();
    this.onKill.forEach((action) => action());
    this.onKill.clear();
  }

  whenKilled(action: () => void): void {
    this.onKill.add(action);
  }

  /** Calls into the app as Homey does: the call fails when the app stops or takes too long. */
  call<T>(work: () => T | Promise<T>, timeoutMs?: number): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const abort = (): void => {
        this.house.timers.clear(timer);
        this.onKill.delete(abort);
        reject(new Error(this.alive ? `Timeout after ${timeoutMs}ms` : 'The app has stopped'));
      };
      if (!this.alive) {
        abort();
        return;
      }
      if (timeoutMs !== undefined) timer = this.house.timers.setTimeout(abort, timeoutMs);
      this.onKill.add(abort);
      (async () => work())().finally(() => {
        this.house.timers.clear(timer);
        this.onKill.delete(abort);
      }).then(resolve, reject);
    });
  }

  /** Serves a call from the app. After a power cut nothing happens and no answer comes. */
  async serve<T>(work: () => T | Promise<T>): Promise<T> {
    return this.alive ? work() : new Promise(() => {});
  }

  log(level: LogLine['level'], source: string, args: unknown[]): void {
    if (this.alive) this.house.events.emit('log', { level, source, text: format(...args) });
  }
}
