import type Homey from 'homey';
import type { Clock } from '../../queue/clock';
import type { Trigger } from './trigger';

/** How `trigger()` has behaved since the app started. */
export interface Timings {
  calls: number;
  rejected: number;
  averageMs: number;
  longestMs: number;
}

/** Hands triggers to Homey. That Homey accepts one does not mean that a Flow has run. */
export class Sender {
  private readonly totals = { calls: 0, rejected: 0, ms: 0, longestMs: 0 };

  constructor(
    private readonly homey: Homey.App['homey'],
    private readonly clock: Clock,
    private readonly onSend: (trigger: Trigger) => void,
  ) {}

  get timings(): Timings {
    const { calls, rejected, ms, longestMs } = this.totals;
    return { calls, rejected, averageMs: Math.round(ms / Math.max(calls, 1)), longestMs: Math.round(longestMs) };
  }

  /** Fires it now. `onAnswer` always comes later, with the error if Homey rejected it. */
  send(trigger: Trigger, onAnswer: (rejection: { error: unknown } | null) => void): void {
    this.fire(trigger).then(() => null, (error) => ({ error })).then(onAnswer).catch((error) => this.homey.error(error));
    this.onSend(trigger);
  }

  private async fire({ card, tags, foldedName }: Trigger): Promise<void> {
    const { totals } = this;
    const firedAt = this.clock.now();
    try {
      await this.homey.flow.getTriggerCard(card).trigger(tags, { foldedName, id: tags.id });
    } catch (error) {
      totals.rejected++;
      this.homey.error(`Trigger ${card}:`, error);
      throw error;
    } finally {
      const ms = this.clock.now() - firedAt;
      totals.calls++;
      totals.ms += ms;
      totals.longestMs = Math.max(totals.longestMs, ms);
    }
  }
}
