import type { Device } from 'homey';

/** After the last of these, only a sign of life brings another try. */
const DELAYS_MS = [10_000, 60_000, 300_000, 1_800_000];

/** Times the next tries at a node that should be listening, but does not answer. */
export class Retries {
  private count = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly device: Device) {}

  later(retry: () => Promise<void> | void): void {
    this.cancel();
    const delay = DELAYS_MS[this.count++];
    if (delay !== undefined) this.timer = this.device.homey.setTimeout(() => retry()?.catch(this.device.error), delay);
  }

  answered(): void {
    this.count = 0;
  }

  cancel(): void {
    if (this.timer) this.device.homey.clearTimeout(this.timer);
    this.timer = undefined;
  }
}
