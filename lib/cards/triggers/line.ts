import type { Clock } from '../../queue/clock';
import { Alarm } from './alarm';
import type { Use } from './allowance';
import type { Client, Pacer } from './pacer';
import { answerMsOf, type Trigger, type TriggerCardId } from './trigger';

/** Why a line stands still, other than for budget. */
interface Stop {
  cause: 'answer' | 'rejected' | 'restart';
  until: number;
}

export interface LineParts {
  clock: Clock;
  pacer: Pacer;
  /** Whether a Flow could still hear it. */
  isWanted(trigger: Trigger): boolean;
  /** Each trigger that leaves the line goes to one of these two. */
  send(line: Line, trigger: Trigger, onAnswer: () => void): void;
  discard(line: Line, trigger: Trigger): void;
  /** The queue may ask again whether it can start a message. */
  nudge(foldedName: string): void;
  onEmpty(line: Line): void;
}

/** Leave to start a message. */
export interface Permit {
  uses: Map<TriggerCardId, Use | undefined>;
  /** The Flows never heard that the queue was idle, so they need not hear that it is busy. */
  isStillBusy: boolean;
}

/** The triggers that one queue still has to fire, in order. The next start of that queue waits behind them. */
export class Line implements Client {
  readonly triggers: Trigger[] = [];
  crowdedUntil = -Infinity;
  stop: Stop | null = null;

  private isStartWaiting = false;
  // Both since the line was last empty.
  private wasHeldUp = false;
  private wasRestarted = false;
  private readonly alarm: Alarm;

  constructor(readonly name: string, private readonly parts: LineParts) {
    this.alarm = new Alarm(parts.clock, () => this.advance());
  }

  /** Homey has rejected the first trigger, which waits for another try. */
  get isRejected(): boolean {
    return this.triggers[0]?.rejectedAt !== undefined;
  }

  /** An idle that was held up is old news once the queue has work again. */
  private get outdatedIdle(): Trigger | null {
    const last = this.triggers.at(-1);
    return this.isStartWaiting && this.wasHeldUp && last?.card === 'queue_idle' ? last : null;
  }

  /** Not after a restart, because a power cut also stops the pump. */
  private get isStillBusy(): boolean {
    return this.outdatedIdle !== null && !this.wasRestarted;
  }

  /** This and `holdUp` take effect at the next `advance`. */
  add(trigger: Trigger): void {
    this.triggers.splice(this.triggers.findLastIndex(({ order }) => order < trigger.order) + 1, 0, trigger);
  }

  holdUp(cause: 'rejected' | 'restart', until: number): void {
    this.stop = { cause, until };
    this.wasHeldUp = true;
    this.wasRestarted ||= cause === 'restart';
  }

  /** Asked inside a change of the engine, so it fires nothing. `mayPass` lets a start go ahead of what Homey rejects. */
  admit(cards: readonly TriggerCardId[], mayPass: boolean): Permit | null {
    this.expectStart();
    const isClear = this.triggers.length === (this.outdatedIdle ? 1 : 0);
    const mayStart = mayPass ? isClear || this.isRejected : isClear && this.stop?.cause !== 'answer';
    if (!mayStart) return null;

    const needed = this.isStillBusy ? cards.filter((card) => card !== 'queue_busy') : cards;
    const uses = this.parts.pacer.take(this, needed);
    return uses && this.permit(new Map(needed.map((card, index) => [card, uses[index]])));
  }

  /** For a start that waits for nothing. Its triggers join the line. */
  startUnasked(): Permit {
    this.expectStart();
    return this.permit(new Map());
  }

  withdraw(): void {
    if (this.isStartWaiting) this.advanceSoon();
    this.isStartWaiting = false;
  }

  remove(trigger: Trigger): void {
    this.triggers.splice(this.triggers.lastIndexOf(trigger), 1);
    if (this.triggers.length === 0 && this.stop?.cause === 'rejected') this.stop = null;
    this.parts.discard(this, trigger);
  }

  /** Fires what it can, and then lets the queue start. */
  advance(): void {
    while (this.sendFirst());
    const isEmpty = this.triggers.length === 0 && this.stop?.cause !== 'answer';
    this.alarm.set(this.stop && !isEmpty ? this.stop.until : Infinity);
    if (isEmpty && !this.stop) {
      this.wasHeldUp = false;
      this.wasRestarted = false;
    }

    if (this.isStartWaiting) {
      this.parts.nudge(this.name);
    } else if (isEmpty) {
      this.parts.pacer.leave(this);
      this.parts.onEmpty(this);
    }
  }

  private expectStart(): void {
    this.isStartWaiting = true;
    if (this.stop?.cause !== 'restart') return;
    this.stop = null;
    this.advanceSoon();
  }

  private permit(uses: Permit['uses']): Permit {
    const { outdatedIdle, isStillBusy } = this;
    if (outdatedIdle) this.remove(outdatedIdle);
    this.isStartWaiting = false;
    this.wasRestarted = false;
    return { uses, isStillBusy };
  }

  private advanceSoon(): void {
    this.alarm.set(this.parts.clock.now());
  }

  /** Gives whether the first trigger has left the line. */
  private sendFirst(): boolean {
    if (this.stop && this.parts.clock.now() < this.stop.until) return false;
    this.stop = null;
    const [first] = this.triggers;
    if (!first || first === this.outdatedIdle) return false;

    if (!this.parts.isWanted(first)) {
      this.remove(first);
    } else if (this.parts.pacer.take(this, [first.card])) {
      this.triggers.shift();
      this.send(first);
    } else {
      this.wasHeldUp = true;
      return false;
    }
    return true;
  }

  private send(trigger: Trigger): void {
    const answerMs = answerMsOf(trigger);
    const stop: Stop = { cause: 'answer', until: this.parts.clock.now() + answerMs };
    if (answerMs > 0) this.stop = stop;
    this.parts.send(this, trigger, () => {
      if (this.stop !== stop) return;
      this.stop = null;
      this.advance();
    });
  }
}
