import type { Clock } from '../../queue/clock';
import { Alarm } from './alarm';
import { Allowance, type Use } from './allowance';
import type { Budget } from './budget';
import { MINUTE_MS, type Shares, sharesOf } from './shares';

/** A light queue waits a second at most. One that waits this long is part of a burst over many names. */
const CROWDED_AFTER_MS = 1500;
/** Light queues go first, unless the others have had nothing for this long. */
const STARVED_AFTER_MS = 2000;

/** Someone who needs budget: a queue, or a device with buttons. */
export interface Client {
  readonly name: string;
  /** Until then it does not count as light. */
  crowdedUntil: number;
  /** Its turn has come, and it may ask again. */
  advance(): void;
}

interface Request {
  readonly client: Client;
  readonly since: number;
  readonly cards: readonly Allowance[];
}

function recentUses({ client, cards }: Request): number {
  return Math.max(0, ...cards.map((card) => card.countOf(client.name)));
}

/** Decides whose turn it is. Light clients go first, by who has had least; the others take one turn each, in order. */
export class Pacer {
  private shares: Shares;
  private readonly allowances = new Map<string, Allowance>();
  /** In the order in which they came. */
  private readonly waiting = new Map<Client, Request>();
  /** For each card, the first in line of the clients that are not light. It keeps the card while it waits for a second one. */
  private readonly firstInLine = new Map<Allowance, Client>();
  private readonly alarm: Alarm;
  private isServing = false;
  private invited: Client | null = null;

  constructor(private readonly clock: Clock, budget: Readonly<Budget>) {
    this.shares = sharesOf(budget);
    this.alarm = new Alarm(clock, () => this.serve());
  }

  setBudget(budget: Readonly<Budget>): void {
    this.shares = sharesOf(budget);
    for (const allowance of this.allowances.values()) allowance.forgetPace();
    this.serve();
  }

  allowance(card: string): Allowance {
    const allowance = this.allowances.get(card) ?? new Allowance(this.clock, () => this.shares);
    this.allowances.set(card, allowance);
    return allowance;
  }

  /** Spends one trigger of each card, or gives null and calls the client when its turn has come. */
  take(client: Client, cardIds: readonly string[]): Use[] | null {
    const now = this.clock.now();
    const cards = cardIds.map((card) => this.allowance(card));
    const request = { client, cards, since: this.waiting.get(client)?.since ?? now };
    const isLight = this.isLight(request);
    const hasTurn = this.isServing ? this.invited === client : isLight || this.stepForward(request);
    const opensAt = hasTurn ? this.opensAt(request, isLight) : Infinity;
    if (opensAt > now) {
      this.waiting.set(client, request);
      this.alarm.setNoLaterThan(opensAt);
      return null;
    }
    if (now - request.since >= CROWDED_AFTER_MS) client.crowdedUntil = now + MINUTE_MS;
    this.leave(client);
    return cards.map((card) => card.spend(client.name, isLight));
  }

  leave(client: Client): void {
    if (this.invited === client) this.invited = null;
    this.waiting.delete(client);
    for (const [card, first] of this.firstInLine) {
      if (first !== client) continue;
      this.firstInLine.delete(card);
      this.alarm.setNoLaterThan(this.clock.now());
    }
    if (this.waiting.size === 0) this.alarm.set(Infinity);
  }

  /** About when a waiting client has its turn. */
  turnAt(client: Client): number | null {
    const request = this.waiting.get(client);
    if (!request) return null;
    const isLight = this.isLight(request);
    const rivals = [...this.waiting.values()].filter(({ cards }) => cards.some((card) => request.cards.includes(card)));
    const ahead = isLight ? 0 : rivals.indexOf(request);
    return Math.max(this.opensAt(request, isLight), this.clock.now()) + ahead * this.shares.evenMs;
  }

  private serve(): void {
    this.isServing = true;
    try {
      for (let request = this.next(); request; request = this.next()) {
        this.invited = request.client;
        request.client.advance();
        const hasAskedAgain = this.waiting.get(request.client) !== request;
        if (!hasAskedAgain) this.leave(request.client);
      }
    } finally {
      this.isServing = false;
    }
  }

  /** Who may go now. If nobody may, the alarm is set for the first who will. */
  private next(): Request | undefined {
    const now = this.clock.now();
    let light: Request | undefined;
    let heavy: Request | undefined;
    let soonest = Infinity;
    this.firstInLine.clear();
    for (const request of this.waiting.values()) {
      const isLight = this.isLight(request);
      if (!isLight && !this.stepForward(request)) continue;
      const opensAt = this.opensAt(request, isLight);
      if (opensAt > now) soonest = Math.min(soonest, opensAt);
      else if (!isLight) heavy ??= request;
      else if (!light || recentUses(request) < recentUses(light)) light = request;
    }
    this.alarm.set(soonest);
    const isStarved = heavy?.cards.some(({ heavyAt }) => now - heavyAt >= STARVED_AFTER_MS);
    return isStarved ? heavy : light ?? heavy;
  }

  /** Makes the client first in line for its cards, unless another is for one of them. */
  private stepForward({ client, cards }: Request): boolean {
    if (cards.some((card) => (this.firstInLine.get(card) ?? client) !== client)) return false;
    for (const card of cards) this.firstInLine.set(card, client);
    return true;
  }

  /** Not in a crowd, and the reserve could have carried all that it has had. */
  private isLight(request: Request): boolean {
    const now = this.clock.now();
    const isCrowded = now - request.since >= CROWDED_AFTER_MS || now < request.client.crowdedUntil;
    return !isCrowded && recentUses(request) < this.shares.reserve;
  }

  private opensAt({ client, cards }: Request, isLight: boolean): number {
    return Math.max(...cards.map((card) => card.opensAt(client.name, isLight)));
  }
}
