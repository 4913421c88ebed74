import type { Timers } from '../timers';
import { remember } from '../values';

const AWAKE_MS = 10_000;

export interface Transmission {
  at: number;
  endpoint: number;
  /** Hexadecimal, from the class byte on. */
  frame: string;
  acknowledged: boolean;
}

/** The way from Homey to one node: slow, failing or closed until the node wakes. */
export class Radio {
  /** The last 1,000 transmissions to the node. */
  readonly log: Transmission[] = [];
  reachable = true;
  /** How many of the next transmissions fail. */
  failures = 0;
  /** When true, Homey takes a frame and never says what became of it. */
  hangs = false;
  latencyMs = 0;
  awake = true;

  private readonly stored: Array<() => void> = [];
  private timer?: NodeJS.Timeout;

  constructor(private readonly timers: Timers, private readonly onChange: (awake: boolean) => void) {}

  /** Resolves when the node has the frame. Homey keeps what is meant for a sleeping node until it wakes. */
  async transmit(endpoint: number, frame: Buffer): Promise<void> {
    if (!this.awake) await new Promise<void>((resolve) => this.stored.push(resolve));
    if (this.hangs) await new Promise(() => {});
    const acknowledged = this.reachable && this.failures === 0;
    this.failures = Math.max(0, this.failures - 1);
    remember(this.log, { at: performance.now(), endpoint, frame: frame.toString('hex'), acknowledged });
    if (this.latencyMs > 0) await this.timers.sleep(this.latencyMs / 1000);
    if (!acknowledged) throw new Error('TRANSMIT_COMPLETE_NO_ACK');
  }

  /** Listens for 10 s. With an interval in seconds, it wakes again that long after. */
  wake(interval?: number): void {
    this.timers.clear(this.timer);
    this.timer = this.timers.setTimeout(() => this.sleep(interval), AWAKE_MS);
    this.awake = true;
    this.stored.splice(0).forEach((transmit) => transmit());
    this.onChange(true);
  }

  sleep(interval?: number): void {
    this.timers.clear(this.timer);
    if (interval) this.timer = this.timers.setTimeout(() => this.wake(interval), interval * 1000);
    this.awake = false;
    this.onChange(false);
  }
}
