import { waitAtMost } from '../../homey/within';
import type { Contact, Wiring } from './contact';

export interface Failing {
  since: number;
  error: unknown;
}

const QUICK_RETRY_MS = 3000;
const QUICK_RETRIES_FOR_MS = 120_000;
const SLOW_RETRY_MS = 60_000;
const SUSPICION_MS = 3_600_000;

/** Switches one device off, again and again, until that has worked or it is wanted on. */
export class SwitchOff {
  /** Set while it may be on and does not go off. */
  failing: Failing | null = null;
  /** Resolves when the latest attempt has got its answer, good or bad. */
  answered: Promise<unknown> = Promise.resolve();

  private isTrying = false;
  private mayRest = true;
  private waiters: Array<(isOff: boolean) => void> = [];
  private endRest: (() => void) | null = null;

  constructor(private readonly contact: Contact, private readonly wiring: Wiring, private readonly isWantedOn: () => boolean) {}

  /** Resolves when it is off or wanted on, and with false when the user has given up. */
  start(): Promise<boolean> {
    const done = new Promise<boolean>((resolve) => {
      this.waiters.push(resolve);
    });
    if (this.isWantedOn() || !this.contact.mayBeOn) this.answerWaiters(true);
    if (!this.isTrying) this.keepTrying().catch(() => {});
    return done;
  }

  /** Skips the wait for the next attempt, for when that may work now or is no longer needed. */
  reconsider(): void {
    this.mayRest = false;
    this.endRest?.();
  }

  giveUp(): void {
    if (!this.failing) return;
    this.contact.assume('off');
    this.answerWaiters(false);
    this.reconsider();
  }

  private get isNeeded(): boolean {
    return !this.isWantedOn() && !this.contact.isSurelyOff;
  }

  private async keepTrying(): Promise<void> {
    const { contact, wiring: { clock } } = this;
    const startedAt = clock.now();
    this.isTrying = true;
    while (this.isNeeded) {
      this.mayRest = true;
      const racing = [...contact.onsUnderWay];
      const attempt = this.attempt();
      this.answered = attempt;
      const hasWorked = await attempt;
      const raceIsOver = Promise.allSettled(racing);
      // A switch-on may have landed long before its answer, so a retry does not wait for that.
      await (hasWorked ? raceIsOver : waitAtMost(clock, QUICK_RETRY_MS, raceIsOver));
      if (!contact.mayBeOn) this.answerWaiters(true);
      if (!this.isNeeded || !this.mayRest || racing.length > 0) continue;

      const tryingFor = clock.now() - startedAt;
      if (hasWorked) await this.rest(contact.mayComeOnUntil - clock.now());
      else if (contact.state === 'suspect' && tryingFor > SUSPICION_MS) contact.assume('off');
      else await this.rest(contact.mayBeOn && tryingFor < QUICK_RETRIES_FOR_MS ? QUICK_RETRY_MS : SLOW_RETRY_MS);
    }
    this.isTrying = false;
    this.answerWaiters(true);
  }

  private async attempt(): Promise<boolean> {
    try {
      await this.contact.switchOff();
      return true;
    } catch (error) {
      if (this.contact.isLive) this.setFailing({ since: this.failing?.since ?? this.wiring.clock.now(), error });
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

  private answerWaiters(isOff: boolean): void {
    for (const answer of this.waiters.splice(0)) answer(isOff);
    if (this.failing) this.setFailing(null);
  }

  private setFailing(failing: Failing | null): void {
    this.failing = failing;
    this.wiring.onTrouble();
  }
}
