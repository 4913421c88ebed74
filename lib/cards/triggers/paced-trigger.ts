import type Homey from 'homey';
import type { Clock } from '../../queue/clock';
import type { Admission } from '../../queue/context';
import { Audience, listensTo } from './audience';
import type { Budget } from './budget';
import type { Tags } from '../tags';
import { TriggerLog } from './trigger-log';

export interface PacingOptions {
  clock: Clock;
  budget(): Budget;
  /** A queue that was not admitted may ask again. */
  onTurn(foldedName: string): void;
  onError(error: unknown): void;
}

/**
 * One trigger card, fired within the budget and only for Flows that could match.
 * Each `admit` that says yes is followed by one `fire`, in the same order.
 */
export class PacedTrigger implements Admission {
  readonly audience: Audience;
  readonly log: TriggerLog;

  /** For each admission that has not been fired yet, whether it holds budget. */
  private readonly admitted: boolean[] = [];
  /** Folded names of the queues that wait for budget, in the order of their turns. */
  private readonly waiting = new Set<string>();
  private invited: string | null = null;
  private timerAt = Infinity;
  private cancelTimer = (): void => {};

  constructor(private readonly card: Homey.FlowCardTrigger, private readonly options: PacingOptions) {
    this.audience = new Audience(card, options.clock, () => this.giveTurns(), options.onError);
    this.log = new TriggerLog(options.clock);
    card.registerRunListener(async (args, state) => listensTo(args, state.foldedName));
  }

  admit(foldedName: string): boolean {
    const needsBudget = this.audience.hears(foldedName) !== 'no';
    if (needsBudget && !(this.log.hasRoom(foldedName, this.options.budget()) && this.isTurnOf(foldedName))) {
      this.waiting.add(foldedName);
      this.syncTimer();
      return false;
    }
    if (this.invited === foldedName) this.invited = null;
    if (needsBudget) this.log.reserve(foldedName);
    this.admitted.push(needsBudget);
    this.withdraw(foldedName);
    return true;
  }

  withdraw(foldedName: string): void {
    if (this.waiting.delete(foldedName)) this.syncTimer();
  }

  fire(foldedName: string, tags: Tags): void {
    if (!this.admitted.shift()) return;
    if (this.audience.hears(foldedName) === 'unknown') this.audience.whenRead(() => this.fireIfHeard(foldedName, tags));
    else this.fireIfHeard(foldedName, tags);
  }

  /** Hands out what room there is, one trigger per queue and round. */
  giveTurns(): void {
    // A queue that asks for more joins the end of the set, and this loop gets to it again.
    for (const foldedName of this.waiting) {
      if (this.audience.hears(foldedName) !== 'no' && !this.log.hasRoom(foldedName, this.options.budget())) continue;
      this.waiting.delete(foldedName);
      this.invited = foldedName;
      this.options.onTurn(foldedName);
      this.invited = null;
    }
    this.syncTimer();
  }

  private isTurnOf(foldedName: string): boolean {
    return this.waiting.size === 0 || this.invited === foldedName || this.log.isQuiet(foldedName);
  }

  private fireIfHeard(foldedName: string, tags: Tags): void {
    if (this.audience.includes(foldedName)) {
      this.log.spend(foldedName);
      this.trigger(foldedName, tags).catch(this.options.onError);
    } else {
      this.log.refund(foldedName);
    }
    this.syncTimer();
  }

  // Async, so that a throw is a rejection too.
  private async trigger(foldedName: string, tags: Tags): Promise<void> {
    await this.card.trigger(tags, { foldedName });
  }

  /** Runs only while a queue waits. A timer that is early stays, since its opening may already have come. */
  private syncTimer(): void {
    const at = this.waiting.size > 0 ? this.log.nextOpeningAt() : Infinity;
    if (this.waiting.size > 0 && this.timerAt <= at) return;
    this.cancelTimer();
    this.timerAt = at;
    if (at === Infinity) return;
    this.cancelTimer = this.options.clock.after(Math.ceil(at - this.options.clock.now()), () => {
      this.timerAt = Infinity;
      this.giveTurns();
    });
  }
}
