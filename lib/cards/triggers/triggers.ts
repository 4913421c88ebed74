import type Homey from 'homey';
import type { App } from '../../homey/app';
import type { Message } from '../../queue/message';
import { fold } from '../../input/names';
import type { Fields } from '../../input/objects';
import type { Queue } from '../../queue/queue';
import type { QueueManager } from '../../queue/queue-manager';
import { loadSection, type SavedSection } from '../../storage/saved-section';
import { Backlog, type Track } from './backlog';
import { type Budget, changeBudget, DEFAULT_BUDGET } from './budget';
import { PacedTrigger } from './paced-trigger';
import { PressTriggers } from './press-triggers';
import { messageTags, processingTags, type Tags } from '../tags';

export interface TriggerUsage {
  cards: Array<{ card: string; lastSecond: number; lastMinute: number }>;
  /** Triggers that wait for budget. */
  backlog: number;
  /** Triggers for which the backlog had no room, since the app started. */
  dropped: number;
}

type Announce = (queue: Queue, tags: () => Tags) => void;

/** Turns what happens in the queues into Flow triggers, slowly enough that Homey switches no Flow off. */
export class Triggers {
  budget: Readonly<Budget>;
  readonly presses: PressTriggers;

  private readonly cards = new Map<string, PacedTrigger>();
  private readonly backlog: Backlog;
  private readonly processing: PacedTrigger;
  private readonly announceFailed: Announce;
  private readonly homey: Homey.App['homey'];
  private readonly queues: QueueManager;
  private readonly saved: SavedSection;

  constructor({ homey, queues, storage }: Pick<App, 'homey' | 'queues' | 'storage'>) {
    this.homey = homey;
    this.queues = queues;
    this.saved = storage.section('budget');
    this.budget = loadSection(homey, this.saved, (fields) => changeBudget(DEFAULT_BUDGET, fields));
    this.backlog = new Backlog(queues.usage);
    this.presses = new PressTriggers(queues.clock, () => this.budget);
    queues.record(() => this.backlog.trim());

    // For this card the budget is back-pressure: the engine asks before it starts a message.
    this.processing = this.pace('message_processing', (foldedName) => queues.nudge(foldedName));
    queues.setAdmission({
      admit: ({ kind, queue }) => kind !== 'message' || this.processing.admit(queue.foldedName),
      withdraw: (foldedName) => this.processing.withdraw(foldedName),
    });
    queues.on('started', (event) => {
      if (event.message.kind === 'message') this.processing.fire(event.message.queue.foldedName, processingTags(event));
    });

    this.announceFailed = this.announcer('message_failed', 'failed');
    const ended = {
      handled: this.announcer('message_handled', 'handled'),
      failed: this.announceFailed,
      dequeued: this.announcer('message_dequeued', 'dequeued'),
    };
    queues.on('ended', ({ message, ending: { outcome, reason } }) => {
      if (message.kind !== 'message') return;
      ended[outcome](message.queue, () => ({ ...messageTags(message), ...(reason && { reason }) }));
    });

    const stuck = this.announcer('queue_stuck', 'stuck');
    queues.on('stuck', ({ message }) => stuck(message.queue, () => messageTags(message)));

    for (const state of ['busy', 'idle'] as const) {
      const announce = this.announcer(`queue_${state}`, 'state');
      queues.on(state, ({ queue }) => announce(queue, () => ({ queue: queue.name })));
    }
  }

  setBudget(typed: Fields): void {
    this.budget = changeBudget(this.budget, typed);
    this.saved.write(this.budget);
    for (const trigger of [...this.cards.values(), this.presses]) trigger.giveTurns();
  }

  usage(): TriggerUsage {
    const cards = [...this.cards].map(([card, trigger]) => ({ card, ...trigger.log.usage() }));
    return { cards, backlog: this.backlog.length + this.presses.length, dropped: this.backlog.dropped + this.presses.dropped };
  }

  /** What the most used card has fired in the last minute. */
  load(): number {
    let most = 0;
    for (const { log } of this.cards.values()) most = Math.max(most, log.lastMinute());
    return most;
  }

  /** Carries the load from before a restart into this minute. `at` is on the engine's clock, and in the past. */
  assumeLoad(count: number, at: number): void {
    for (const { log } of this.cards.values()) log.assume(Math.min(count, this.budget.per_minute), at);
  }

  /** What the saved `message_processing` Flows listen to. */
  async listeners(): Promise<{ names: string[]; hears(queueName: string): boolean }> {
    const { audience } = this.processing;
    await new Promise<void>((resolve) => {
      audience.whenRead(resolve);
    });
    return { names: audience.names, hears: (queueName) => audience.includes(fold(queueName)) };
  }

  /** For a device command that was accepted and then never arrived. Commands fire no message triggers otherwise. */
  fireUndelivered(message: Message): void {
    this.announceFailed(message.queue, () => ({ ...messageTags(message), reason: 'error' }));
  }

  private pace(card: string, onTurn: (foldedName: string) => void): PacedTrigger {
    const trigger = new PacedTrigger(this.homey.flow.getTriggerCard(card), {
      clock: this.queues.clock,
      budget: () => this.budget,
      onTurn,
      onError: (error) => this.homey.error(`Trigger ${card}:`, error),
    });
    this.cards.set(card, trigger);
    return trigger;
  }

  private announcer(card: string, track: Track): Announce {
    const trigger = this.pace(card, (foldedName) => this.backlog.drain(track, foldedName));
    return ({ foldedName }, tags) => {
      if (trigger.audience.hears(foldedName) !== 'no') this.backlog.add(track, foldedName, trigger, tags());
    };
  }
}
