import type { App } from '../../homey/app';
import type { Audience } from './audience';
import { Backlog } from './backlog';
import { Line, type LineParts } from './line';
import type { Pacer } from './pacer';
import type { Sender } from './sender';
import { isState, type Trigger } from './trigger';

/** How long a rejected trigger is tried again. An end or an idle may have to switch something off. */
const PATIENCE_MS = { owed: 300_000, other: 3000 };
const RETRY_MS = { first: 1000, longest: 10_000 };

export interface LinesParts extends Pick<App, 'queues' | 'storage' | 'notices'> {
  audience: Audience;
  pacer: Pacer;
  sender: Sender;
}

/** The lines of all queues. It sees each trigger through, until Homey has accepted it or it is given up. */
export class Lines {
  readonly backlog: Backlog;
  /** The folded names of the busy queues. */
  readonly busy = new Set<string>();

  private readonly main = new Map<string, Line>();
  /** `message_dequeued` has a line of its own, so that a clear of 1,000 messages holds up no start. */
  private readonly trailing = new Map<string, Line>();
  /** When the hold after a restart ends, by folded name. */
  private readonly holds = new Map<string, number>();
  private readonly lineParts: LineParts;

  constructor(private readonly parts: LinesParts) {
    const { queues, audience, pacer } = parts;
    this.backlog = new Backlog(queues.usage);
    this.lineParts = {
      clock: queues.clock,
      pacer,
      isWanted: ({ card, foldedName }) => audience.hears(card, foldedName) || !audience.checkCurrent(),
      send: (line, trigger, onAnswer) => {
        this.backlog.count(line, trigger, -1);
        this.send(trigger, onAnswer);
      },
      discard: (line, trigger) => {
        this.backlog.count(line, trigger, -1);
        this.settle(trigger);
      },
      nudge: (foldedName) => queues.nudge(foldedName),
      onEmpty: (line) => this.forget(line),
    };
  }

  /** The line behind which the starts of a queue wait, if it has one. */
  find(foldedName: string): Line | undefined {
    return this.main.get(foldedName);
  }

  obtain(foldedName: string, lines = this.main): Line {
    const existing = lines.get(foldedName);
    if (existing) return existing;
    const line = new Line(foldedName, this.lineParts);
    const heldUntil = this.holds.get(foldedName) ?? -Infinity;
    if (heldUntil > this.parts.queues.clock.now()) line.holdUp('restart', heldUntil);
    lines.set(foldedName, line);
    return line;
  }

  /** Gives the line, which the caller advances when it may fire. */
  add(trigger: Trigger): Line {
    const line = this.obtain(trigger.foldedName, trigger.card === 'message_dequeued' ? this.trailing : this.main);
    if (trigger.card === 'queue_idle' && line.triggers.at(-1)?.card === 'queue_idle') {
      this.settle(trigger);
    } else {
      line.add(trigger);
      this.backlog.count(line, trigger, +1);
    }
    return line;
  }

  hold(foldedName: string, until: number): void {
    this.holds.set(foldedName, until);
  }

  endHold(foldedName: string): void {
    this.holds.delete(foldedName);
  }

  /** A busy or an idle that is no longer true. */
  isOutdated(trigger: Pick<Trigger, 'card' | 'foldedName'>): boolean {
    return isState(trigger) && this.busy.has(trigger.foldedName) !== (trigger.card === 'queue_busy');
  }

  /** For a trigger that has its budget. */
  send(trigger: Trigger, onAnswer = (): void => {}): void {
    this.parts.sender.send(trigger, (rejection) => {
      if (!rejection || this.isOutdated(trigger)) this.settle(trigger);
      else if (trigger.onRejected) trigger.onRejected(rejection.error);
      else this.tryAgain(trigger);
      onAnswer();
    });
  }

  private tryAgain(trigger: Trigger): void {
    const now = this.parts.queues.clock.now();
    trigger.rejectedAt ??= now;
    const triedMs = now - trigger.rejectedAt;
    if (triedMs >= PATIENCE_MS[trigger.owed ? 'owed' : 'other']) {
      this.parts.notices.tell('triggers.given_up', trigger.foldedName, { queue: String(trigger.tags.queue) });
      this.settle(trigger);
      return;
    }
    const line = this.add(trigger);
    line.holdUp('rejected', now + Math.min(Math.max(triedMs, RETRY_MS.first), RETRY_MS.longest));
    line.advance();
  }

  private settle({ owed }: Trigger): void {
    if (owed) this.parts.storage.settle(owed);
  }

  /** A busy queue keeps its line, which remembers whether it is part of a crowd. */
  private forget(line: Line): void {
    if (this.trailing.get(line.name) === line) this.trailing.delete(line.name);
    if (this.main.get(line.name) === line && !this.busy.has(line.name)) this.main.delete(line.name);
  }
}
