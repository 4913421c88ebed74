import type { App } from '../../homey/app';
import { fold } from '../../input/names';
import type { Fields } from '../../input/objects';
import { toSeconds } from '../../queue/clock';
import type { Message } from '../../queue/message';
import type { OwedTrigger, RestartTriggers } from '../../storage/owed-trigger';
import { loadSection, type SavedSection } from '../../storage/saved-section';
import { messageTags } from '../tags';
import { Announcer } from './announcer';
import { Audience, type Listeners } from './audience';
import { type Budget, changeBudget, DEFAULT_BUDGET, exceedsReportedLimit, REPORTED_LIMIT } from './budget';
import { Lines } from './lines';
import { Outbox } from './outbox';
import { Pacer } from './pacer';
import { PressTriggers } from './press-triggers';
import { RejectedStarts } from './rejected-starts';
import { Sender, type Timings } from './sender';
import { TRIGGER_CARDS, type TriggerCardId } from './trigger';
import { Unheard } from './unheard';

/** A card that has used this much of its minute is under heavy load, which is told at most once in this time. */
const HEAVY_LOAD = { share: 0.75, everyMs: 300_000 };

export interface TriggerUsage {
  cards: Array<{ card: string; lastSecond: number; lastMinute: number }>;
  /** Triggers that wait for budget. */
  backlog: number;
  /** Triggers for which the backlog had no room, since the app started. */
  dropped: number;
}

/** Why a queue may not start yet, and about how long until it may, or until a rejected trigger is tried again. */
export interface TriggerWait {
  cause: 'budget' | 'rejected';
  seconds: number;
}

/** Turns what happens in the queues into Flow triggers: in order, and slowly enough that Homey switches no Flow off. */
export class Triggers implements RestartTriggers {
  budget: Readonly<Budget>;
  readonly presses: PressTriggers;
  readonly unheard: Unheard;

  private readonly saved: SavedSection;
  private readonly audience: Audience;
  private readonly pacer: Pacer;
  private readonly sender: Sender;
  private readonly lines: Lines;
  private readonly outbox: Outbox;
  private readonly loadListeners: Array<() => void> = [];
  private heavyLoadAt = -Infinity;

  constructor(private readonly app: Pick<App, 'homey' | 'queues' | 'storage' | 'notices'>) {
    const { homey, queues, storage, notices } = app;
    this.saved = storage.section('budget');
    this.budget = loadSection(homey, this.saved, (fields) => changeBudget(DEFAULT_BUDGET, fields));
    this.audience = new Audience(homey, queues.clock);
    this.pacer = new Pacer(queues.clock, this.budget);
    this.sender = new Sender(homey, queues.clock, ({ card }) => this.watchLoad(card));
    this.presses = new PressTriggers(queues.clock, this.pacer);

    const parts = { homey, queues, storage, notices, audience: this.audience, pacer: this.pacer, sender: this.sender };
    this.lines = new Lines(parts);
    this.outbox = new Outbox({ ...parts, lines: this.lines });
    this.unheard = new Unheard(parts);
    const rejectedStarts = new RejectedStarts(queues, (message) => this.unheard.report(message, 'rejected'));
    const announcer = new Announcer({ ...parts, lines: this.lines, outbox: this.outbox, rejectedStarts });
    queues.setAdmission({
      admit: (message) => announcer.admit(message),
      withdraw: (foldedName) => announcer.withdraw(foldedName),
      note: (event) => {
        announcer.note(event);
        this.unheard.note(event);
      },
    });
  }

  setBudget(typed: Fields): void {
    this.budget = changeBudget(this.budget, typed);
    this.saved.write(this.budget);
    this.pacer.setBudget(this.budget);
  }

  /** What to tell the user before these changes are saved. */
  budgetWarning(typed: Fields): string | null {
    if (!exceedsReportedLimit(changeBudget(this.budget, typed))) return null;
    return this.app.homey.__('triggers.above_limit', { second: `${REPORTED_LIMIT.per_second}`, minute: `${REPORTED_LIMIT.per_minute}` });
  }

  usage(): TriggerUsage {
    const { backlog } = this.lines;
    const cards = TRIGGER_CARDS.map((card) => {
      const { lastSecond, lastMinute } = this.pacer.allowance(card);
      return { card, lastSecond, lastMinute };
    });
    return { cards, backlog: backlog.length + this.presses.length, dropped: backlog.dropped + this.presses.dropped };
  }

  timings(): Timings {
    return this.sender.timings;
  }

  /** For a queue whose activity is `budget`. */
  waitOf(foldedName: string): TriggerWait | null {
    const line = this.lines.find(foldedName);
    const until = line && (line.stop?.until ?? this.pacer.turnAt(line));
    if (typeof until !== 'number') return null;
    return { cause: line?.isRejected ? 'rejected' : 'budget', seconds: toSeconds(Math.max(until - this.app.queues.clock.now(), 0)) };
  }

  /** `fresh` rereads the Flows even if Homey has told of no change. */
  listeners({ fresh = false } = {}): Promise<Listeners> {
    if (fresh) this.audience.reread();
    return this.audience.listeners();
  }

  /** By what was last read. */
  listens(card: TriggerCardId, foldedName: string): boolean {
    return this.audience.hears(card, foldedName);
  }

  /** This is when Homey may switch a Flow off. */
  onHeavyLoad(listener: () => void): void {
    this.loadListeners.push(listener);
  }

  /** For a command of a device's own queue that was accepted and then never arrived. Those fire no message triggers otherwise. */
  fireUndelivered(message: Message): void {
    this.outbox.post('message_failed', message.queue, () => ({ tags: { ...messageTags(message), reason: 'error' } }));
    this.outbox.fire();
  }

  /** What the most used card has fired in the last minute. */
  load(): number {
    return Math.max(...TRIGGER_CARDS.map((card) => this.pacer.allowance(card).lastMinute));
  }

  /** `at` is on the engine's clock, and in the past. */
  assumeLoad(count: number, at: number): void {
    for (const card of TRIGGER_CARDS) this.pacer.allowance(card).assume(Math.min(count, this.budget.per_minute), at);
  }

  resumeAt(queueName: string, at: number, owed: OwedTrigger[]): void {
    this.lines.hold(fold(queueName), at);
    this.outbox.restore(fold(queueName), owed);
  }

  private watchLoad(card: TriggerCardId): void {
    const now = this.app.queues.clock.now();
    const isHeavy = this.pacer.allowance(card).lastMinute >= HEAVY_LOAD.share * this.budget.per_minute;
    if (!isHeavy || now - this.heavyLoadAt < HEAVY_LOAD.everyMs) return;
    this.heavyLoadAt = now;
    for (const listener of this.loadListeners) listener();
  }
}
