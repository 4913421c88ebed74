import { failureOf } from '../../homey/web-api/errors';
import type { Clock } from '../../queue/clock';

/**
 * What is known of a device. Nothing starts beside one that is `maybe_on`. A `suspect` one should be off, since Homey
 * refused to switch it on or has switched it off since, but gets another switch-off to be safe.
 */
export type PowerState = 'off' | 'suspect' | 'maybe_on' | 'on';

/** How a switch reaches its device, the disk and the user. */
export interface Wiring {
  clock: Clock;
  write(on: boolean, isWanted: () => boolean): Promise<void>;
  /** Throws if it cannot. */
  save(state: PowerState): void;
  /** Switching off has failed, or has ceased to. */
  onTrouble(): void;
}

/** Homey does not cancel a write that it has not answered, so a switch-on may still land this much later. */
const LATE_WRITE_MS = 60_000;

/** Single attempts to switch one device, and what follows from their answers. The disk never says less than may be true. */
export class Contact {
  readonly onsUnderWay = new Set<Promise<void>>();
  mayComeOnUntil = -Infinity;
  private saved: PowerState;

  constructor(public state: PowerState, private readonly wiring: Wiring) {
    this.saved = state;
  }

  get isLive(): boolean {
    return this.state === 'maybe_on' || this.state === 'on';
  }

  get mayBeOn(): boolean {
    return this.isLive || this.onsUnderWay.size > 0;
  }

  get isSurelyOff(): boolean {
    return this.state === 'off' && !this.mayBeOn;
  }

  async switchOn(isWanted: () => boolean): Promise<void> {
    // On disk first: after a power cut, this is what gets it switched off.
    if (this.state !== 'on') this.save('maybe_on');
    const write = this.wiring.write(true, isWanted);
    this.onsUnderWay.add(write);
    let outcome: PowerState = 'on';
    try {
      await write;
    } catch (error) {
      if (failureOf(error) === 'no_answer') this.mayComeOnUntil = this.wiring.clock.now() + LATE_WRITE_MS;
      outcome = this.stateAfter(error);
      throw error;
    } finally {
      this.onsUnderWay.delete(write);
      this.assume(outcome);
    }
  }

  /** It waits for no switch-on, but proves nothing if one may land after it. */
  async switchOff(): Promise<void> {
    const isLastWord = this.onsUnderWay.size === 0;
    if (this.state === 'on') this.assume('maybe_on');
    await this.wiring.write(false, () => true);
    if (isLastWord && this.state !== 'off') this.assume(this.wiring.clock.now() < this.mayComeOnUntil ? 'suspect' : 'off');
  }

  assume(state: PowerState): void {
    this.state = state;
    try {
      this.save(this.mayBeOn && state !== 'on' ? 'maybe_on' : state);
    } catch {
      // A disk that fails must not stop a switch-off. Storage has told the user, and the older record errs on the safe side.
    }
  }

  private stateAfter(failedSwitchOn: unknown): PowerState {
    const failure = failureOf(failedSwitchOn);
    if (this.isLive || failure === 'withdrawn') return this.state;
    return failure === 'no_answer' ? 'maybe_on' : 'suspect';
  }

  private save(state: PowerState): void {
    if (state !== this.saved) this.wiring.save(state);
    this.saved = state;
  }
}
