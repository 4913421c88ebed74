import type { Clock } from '../../queue/clock';

/** Four quick requests have drawn "Too many requests" from a Homey. */
const SPACING_MS = 150;

export interface Ticket {
  /** Lower goes first. */
  order: number;
  /** It goes before all others, and does not wait while they back off. */
  readonly first: boolean;
  /** The end of its own back-off. */
  notBefore: number;
  /** When it stops waiting for a back-off. */
  readonly giveUpAt: number;
  isWanted(): boolean;
}

export type Verdict = 'go' | 'withdrawn' | 'busy';

/** Says when each request may start. It does not wait for answers, and holds a timer only while a request waits. */
export class Pacer {
  private waiting: Array<{ ticket: Ticket; settle(verdict: Verdict): void }> = [];
  private nextStartAt = -Infinity;
  private backOffEndsAt = -Infinity;
  private cancelTimer: (() => void) | null = null;

  constructor(private readonly clock: Clock) {}

  wait(ticket: Ticket): Promise<Verdict> {
    return new Promise((settle) => {
      this.waiting.push({ ticket, settle });
      this.waiting.sort(({ ticket: a }, { ticket: b }) => Number(b.first) - Number(a.first) || a.order - b.order);
      this.advance();
    });
  }

  backOff(ticket: Ticket, ms: number): void {
    ticket.notBefore = this.clock.now() + ms;
    this.backOffEndsAt = Math.max(this.backOffEndsAt, ticket.notBefore);
  }

  private advance(): void {
    const now = this.clock.now();
    this.waiting = this.waiting.filter(({ ticket, settle }) => {
      const verdict = this.judge(ticket, now);
      if (verdict === 'go') this.nextStartAt = now + SPACING_MS;
      if (verdict) settle(verdict);
      return !verdict;
    });

    this.cancelTimer?.();
    const wakeAt = this.waiting.reduce((earliest, { ticket }) => Math.min(earliest, this.heldUntil(ticket)), Infinity);
    const delay = Math.ceil(Math.max(wakeAt, this.nextStartAt) - now);
    this.cancelTimer = wakeAt === Infinity ? null : this.clock.after(delay, () => this.advance());
  }

  private judge(ticket: Ticket, now: number): Verdict | null {
    if (!ticket.isWanted()) return 'withdrawn';
    if (this.heldUntil(ticket) > ticket.giveUpAt) return 'busy';
    return now >= Math.max(this.heldUntil(ticket), this.nextStartAt) ? 'go' : null;
  }

  private heldUntil({ first, notBefore }: Ticket): number {
    return first ? notBefore : this.backOffEndsAt;
  }
}
