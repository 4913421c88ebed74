import { fold } from '../input/names';
import type { QueueEvent } from '../queue/events';
import type { Message } from '../queue/message';
import type { Queue } from '../queue/queue';
import type { Storage } from '../storage/storage';
import { Counters, type Counts, type Tally } from './counters';
import { History, MAX_ENTRIES } from './history';
import { preview } from './preview';
import { Traffic } from './traffic';

/** All that is remembered of what happened. `note` runs for every change of the engine, so it does little. */
export class Records {
  readonly history: History;
  readonly counters = new Counters();
  readonly traffic = new Traffic();

  constructor(explain: (error: unknown) => string) {
    this.history = new History(explain);
  }

  note(events: readonly QueueEvent[], now: number): void {
    let endingsLeft = events.reduce((count, { type }) => count + Number(type === 'ended'), 0);
    for (const event of events) {
      this.tally(event, now);
      // A clear can end thousands at once, of which the history would keep only the last.
      if (event.type === 'ended' && endingsLeft-- <= MAX_ENTRIES) this.history.add(event, now);
    }
  }

  /** An ended message turns out to have reached no Flow, so it no longer counts as handled. */
  noteUnheard(message: Message, now: number): void {
    const entry = this.history.find(message.id);
    if (entry?.unheard) return;
    if (entry) this.history.noteUnheard(entry, message);
    if (entry && entry.outcome !== 'handled') return;
    for (const counts of [this.counters.find(message.queue.foldedName)?.counts, this.traffic.at(entry?.endedAt ?? now)]) {
      if (!counts?.handled) continue;
      counts.handled--;
      counts.unheard++;
    }
  }

  /** What was processing when the app stopped, in a queue that keeps no messages. The engine never hears of these. */
  noteCutShort(queues: Storage['cutShort'], now: number): void {
    const ending = { outcome: 'failed', reason: 'restart', error: null, endedAt: now } as const;
    for (const { queue, messages } of queues) {
      for (const { id, kind, text, attempts } of messages) {
        const message = preview(text ?? '');
        this.history.push({ id, queue, foldedName: fold(queue), kind, message, source: '', subject: '', attempts, ...ending });
      }
    }
  }

  /** Keeps only the counts of the queues that exist, and the traffic. */
  letGo(): void {
    this.history.clear();
    this.counters.forgetGone();
  }

  private tally(event: QueueEvent, now: number): void {
    switch (event.type) {
      case 'placed':
        this.count(event.message.queue, 'placed', now);
        break;
      case 'started': {
        const { queue, kind } = event.message;
        this.counters.touch(queue, now).neededFlow = kind === 'message' && queue.config.gate === null;
        break;
      }
      case 'ended':
        this.count(event.message.queue, event.ending.outcome, now);
        break;
      case 'skipped':
        this.count(event.queue, 'skipped', now);
        break;
      case 'refused':
        this.count(event.queue, 'refused', now).refusal = { code: event.error.code, details: event.error.details, at: now };
        break;
      case 'removed':
        this.counters.retire(event.queue);
        break;
    }
  }

  private count(queue: Queue, count: keyof Counts, now: number): Tally {
    const tally = this.counters.touch(queue, now);
    tally.counts[count]++;
    this.traffic.at(now)[count]++;
    return tally;
  }
}
