import type { Calendar, Clock } from './clock';
import { Events, type QueueEvent } from './events';
import { type Hold, HoldRules } from './holds';
import { Ids } from './ids';
import { DEFAULT_LIMITS, type Limits } from './limits';
import type { Message } from './message';
import type { Queue } from './queue';
import { Registry } from './registry';
import type { Reviver } from './restore';
import { Scheduler } from './scheduler';
import { FACTORY_SETTINGS, type Settings } from './settings';

/** Has the last word on starting a message. */
export interface Admission {
  /** Gets each event as it happens, so that `admit` knows what came before in the same change. It must not call the engine. */
  note?(event: QueueEvent): void;
  /** After a no, it calls `QueueManager.nudge` when the queue may ask again. */
  admit(message: Message): boolean;
  /** The queue no longer waits for a yes. */
  withdraw(foldedName: string): void;
}

export interface EngineOptions {
  clock: Clock;
  /** Without one, the clock's own time counts as UTC. */
  calendar?: Calendar;
  /** Gets what a listener threw. */
  onError(error: unknown): void;
  /** Starts every message id. One that differs at each start of the app keeps ids from repeating. */
  idPrefix?: string;
  limits?: Partial<Limits>;
}

/** What the queues of one engine share. */
export class Context {
  readonly limits: Limits;
  readonly calendar: Calendar;
  readonly ids: Ids;
  readonly events: Events;
  readonly scheduler: Scheduler;
  readonly holds: Record<Hold, HoldRules>;
  readonly registry = new Registry(this);
  readonly usage = { messages: 0, characters: 0 };
  /** By the kind of task. */
  readonly revivers = new Map<string, Reviver>();
  /** Queues to remove after this change, unless it gives them a reason to stay. */
  readonly vacated: Queue[] = [];

  defaults: Readonly<Settings> = FACTORY_SETTINGS;
  admission: Admission | null = null;
  /** The time of the change in progress. */
  now = 0;

  private depth = 0;

  constructor(private readonly options: EngineOptions) {
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.calendar = options.calendar ?? { now: () => options.clock.now(), zone: () => 'UTC', offsetAt: () => 0 };
    this.ids = new Ids(options.idPrefix ?? '');
    this.events = new Events(options.onError);
    this.scheduler = new Scheduler(options.clock, () => this.change(() => {}));
    this.holds = { paused: new HoldRules(this.limits.queues), closed: new HoldRules(this.limits.queues) };
  }

  /**
   * Every change to the engine runs in here. It happens at one instant, and the outside hears of it when it is complete.
   * `args` spare the busiest callers a closure.
   */
  change<Args extends unknown[], Result>(work: (...args: Args) => Result, ...args: Args): Result {
    if (this.depth++ === 0) this.now = this.options.clock.now();
    try {
      return work(...args);
    } finally {
      if (--this.depth === 0) this.settle();
    }
  }

  private settle(): void {
    this.scheduler.wakeDue(this.now);
    for (let queue = this.vacated.pop(); queue; queue = this.vacated.pop()) {
      if (queue.isVacant) this.registry.remove(queue);
    }
    this.scheduler.syncTimer();
    this.events.deliver();
  }
}
