import type { QueueEvent } from '../queue/events';
import type { Queue } from '../queue/queue';
import { Counters, type Counts, type Tally } from './counters';
import { History } from './history';
import { Traffic } from './traffic';

/** All that is remembered of what happened. `note` runs for every event of the engine, so it does little. */
export class Records {
  readonly history: History;
  readonly counters = new Counters();
  readonly traffic = new Traffic();

  constructor(explain: (error: unknown) => string) {
    this.history = new History(explain);
  }

  note(event: QueueEvent, now: number): void {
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
        this.history.add(event, now);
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
