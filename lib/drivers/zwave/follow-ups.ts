import type { Device } from 'homey';

/** Questions to a node some time after a command, for firmware that does not report where the command has led. */
export class FollowUps {
  private timers: NodeJS.Timeout[] = [];

  constructor(private readonly device: Device) {}

  /** Replaces what was planned. A question that gets no answer is left to the regular poll. */
  plan(delaysMs: number[], ask: () => Promise<unknown>): void {
    this.cancel();
    this.timers = delaysMs.map((ms) => this.device.homey.setTimeout(() => ask().catch(() => {}), ms));
  }

  cancel(): void {
    this.timers.splice(0).forEach((timer) => this.device.homey.clearTimeout(timer));
  }
}
