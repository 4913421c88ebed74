import { failureOf } from '../../homey/web-api/errors';
import type { Clock } from '../../queue/clock';
import type { DeviceRef } from '../device';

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

export interface Failing {
  since: number;
  error: unknown;
}

/** Leaves time for the switch-off itself within three seconds. */
const HANDOVER_MS = 2500;
const QUICK_RETRY_MS = 3000;
const QUICK_RETRIES_FOR_MS = 120_000;
const SLOW_RETRY_MS = 60_000;
/** Homey does not cancel a write that it has not answered, so a switch-on may still land this much later. */
const LATE_WRITE_MS = 60_000;
const SUSPICION_MS = 3_600_000;

/** One device that runs switch. It stays on while any of them holds it, and is then switched off until that works. */
export class PowerSwitch {
  readonly holders = new Set<object>();
  /** Set while it may be on and does not go off. */
  failing: Failing | null = null;

  private readonly onsUnderWay = new Set<Promise<void>>();
  private offUnderWay: Promise<unknown> = Promise.resolve();
  private saved: PowerState;
  private mayComeOnUntil = -Infinity;
  private isSwitchingOff = false;
  private waiters: Array<(isOff: boolean) => void> = [];
  private cancelHandover: (() => void) | null = null;
  private endRest: (() => void) | null = null;

  constructor(readonly device: DeviceRef, public state: PowerState, private readonly wiring: Wiring) {
    this.saved = state;
  }

  private get mayBeOn(): boolean {
    return this.state === 'maybe_on' || this.state === 'on' || this.onsUnderWay.size > 0;
  }

  private get isWantedOn(): boolean {
    return this.holders.size > 0 || this.cancelHandover !== null;
  }

  /** One attempt. The holder has to release it, whatever comes of that. */
  async switchOn(holder: object): Promise<void> {
    this.holders.add(holder);
    this.endRest?.();
    await this.offUnderWay;
    if (!this.holders.has(holder)) return;
    // On disk first: after a power cut, this is what gets it switched off.
    if (this.state !== 'on') this.save('maybe_on');

    const write = this.writeOn(() => this.holders.has(holder));
    this.onsUnderWay.add(write);
    await write.finally(() => {
      this.onsUnderWay.delete(write);
      this.setState(this.state);
    });
    if (this.holders.has(holder)) this.endHandover();
  }

  takeBack(holder: object, wasOn: boolean): void {
    this.holders.add(holder);
    if (wasOn && this.state === 'off') this.setState('maybe_on');
  }

  /** Resolves when it is off or another holds it, and with false when the user has given up on that. */
  release(holder?: object): Promise<boolean> {
    if (holder) this.holders.delete(holder);
    this.endHandover();
    const released = new Promise<boolean>((resolve) => {
      this.waiters.push(resolve);
    });
    if (this.isWantedOn || !this.mayBeOn) this.answerWaiters(true);
    if (!this.isSwitchingOff) this.keepSwitchingOff().catch(() => {});
    return released;
  }

  /** Keeps it on for a moment, for the run that follows. */
  handOver(holder: object): void {
    this.holders.delete(holder);
    this.cancelHandover ??= this.wiring.clock.after(HANDOVER_MS, () => {
      this.release().catch(() => {});
    });
  }

  /** Resolves when the switch-off that is under way has got its answer, good or bad. */
  answered(): Promise<unknown> {
    return this.offUnderWay;
  }

  giveUp(): void {
    if (!this.failing) return;
    this.setState('off');
    this.answerWaiters(false);
    this.endRest?.();
  }

  private async writeOn(isWanted: () => boolean): Promise<void> {
    try {
      await this.wiring.write(true, isWanted);
      this.state = 'on';
    } catch (error) {
      if (failureOf(error) === 'no_answer') {
        this.mayComeOnUntil = this.wiring.clock.now() + LATE_WRITE_MS;
        if (this.state !== 'on') this.state = 'maybe_on';
      } else if (this.state === 'off' && failureOf(error) !== 'withdrawn') {
        this.state = 'suspect';
      }
      throw error;
    }
  }

  private async keepSwitchingOff(): Promise<void> {
    const { clock } = this.wiring;
    const startedAt = clock.now();
    this.isSwitchingOff = true;
    while (!this.isWantedOn && (this.state !== 'off' || this.mayBeOn)) {
      // It waits for no switch-on, but proves nothing if one may land after it.
      const racing = [...this.onsUnderWay];
      const write = this.writeOff(racing.length === 0);
      this.offUnderWay = write;
      const hasWorked = await write;
      await Promise.allSettled(racing);
      if (!this.mayBeOn) this.answerWaiters(true);
      if (this.isWantedOn || this.state === 'off' || racing.length > 0) continue;

      const tryingFor = clock.now() - startedAt;
      if (hasWorked) await this.rest(this.mayComeOnUntil - clock.now());
      else if (this.state === 'suspect' && tryingFor > SUSPICION_MS) this.setState('off');
      else await this.rest(this.mayBeOn && tryingFor < QUICK_RETRIES_FOR_MS ? QUICK_RETRY_MS : SLOW_RETRY_MS);
    }
    this.isSwitchingOff = false;
    this.answerWaiters(true);
  }

  private async writeOff(isLastWord: boolean): Promise<boolean> {
    const { clock, write, onTrouble } = this.wiring;
    if (this.state === 'on') this.setState('maybe_on');
    try {
      await write(false, () => true);
      if (isLastWord && this.state !== 'off') this.setState(clock.now() < this.mayComeOnUntil ? 'suspect' : 'off');
      return true;
    } catch (error) {
      if (this.state !== 'maybe_on' && this.state !== 'on') return false;
      this.failing = { since: this.failing?.since ?? clock.now(), error };
      onTrouble();
      return false;
    }
  }

  private rest(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const cancelTimer = this.wiring.clock.after(ms, () => this.endRest?.());
      this.endRest = (): void => {
        cancelTimer();
        this.endRest = null;
        resolve();
      };
    });
  }

  private endHandover(): void {
    this.cancelHandover?.();
    this.cancelHandover = null;
  }

  private answerWaiters(isOff: boolean): void {
    for (const answer of this.waiters.splice(0)) answer(isOff);
    if (!this.failing) return;
    this.failing = null;
    this.wiring.onTrouble();
  }

  /** A disk that fails must not stop a switch-off. */
  private setState(state: PowerState): void {
    this.state = state;
    try {
      this.save(this.mayBeOn && state !== 'on' ? 'maybe_on' : state);
    } catch {
      // Storage has told the user, and the older record errs on the safe side.
    }
  }

  private save(state: PowerState): void {
    if (state !== this.saved) this.wiring.save(state);
    this.saved = state;
  }
}
