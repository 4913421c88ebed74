import { toSeconds } from '../queue/clock';
import { fold } from '../input/names';
import type { Queue } from '../queue/queue';
import type { QueueManager } from '../queue/queue-manager';
import { type MessageStatus, queueDetails, queueStatus } from '../queue/status';
import { isBlank, readTrimmed } from '../input/text';
import { type ClosestName, closestName } from '../input/closest-name';
import { type Counters, noCounts, type Tally } from './counters';
import { causeOfActive, diagnose, type Diagnosis, type Listeners } from './diagnosis';
import type { Entry } from './history';
import { type Page, PAGE_SIZE, paged, pageOf } from './page';
import { preview } from './preview';
import { queueNames } from '../input/queue-names';
import type { HistoryRow, QueueRow, WallClock, WidgetView } from './views';

/** A queue that has just emptied keeps its row for this long, so that one in steady use does not come and go. */
const LINGER_MS = 60_000;

type Named = Pick<Queue, 'name' | 'foldedName'>;

function shortened<Status extends MessageStatus>(status: Status): Status {
  return { ...status, message: preview(status.message), source: preview(status.source), subject: preview(status.subject) };
}

function matching(typedSearch: unknown): (named: Named) => boolean {
  const search = isBlank(typedSearch) ? '' : fold(readTrimmed(typedSearch, 'queue'));
  return ({ foldedName }) => foldedName.includes(search);
}

/** Highest rank first, then by name, with `zone 2` before `zone 10`. */
function ranked(queues: Queue[], rankOf: (queue: Queue) => number): Queue[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return queues.map((queue) => ({ queue, rank: rankOf(queue) }))
    .sort((a, b) => b.rank - a.rank || compare(a.queue.name, b.queue.name))
    .map(({ queue }) => queue);
}

/** The queues at one moment, as the pages show them. */
export class Snapshot {
  readonly now: number;

  constructor(
    private readonly queues: QueueManager,
    private readonly counters: Counters,
    private readonly listeners: Listeners,
    private readonly clock: WallClock,
  ) {
    this.now = queues.clock.now();
  }

  get known(): number {
    return this.queues.list().length + this.gone().length + this.unused().length;
  }

  /** Those with a problem first, then by name. */
  rows(search: unknown, offset: unknown): Page<QueueRow> {
    const queues = ranked(this.listed().filter(matching(search)), (queue) => Number(this.hasProblem(queue)));
    return paged(queues, offset, (queue) => this.row(queue));
  }

  /** The few that matter most. They stand by name, so that none moves from under a finger. */
  highlights(count: number): Pick<WidgetView, 'rows' | 'more'> {
    const queues = ranked(this.listed(), (queue) => (this.hasProblem(queue) ? 2 : Number(!queue.isEmpty)));
    const shown = ranked(queues.slice(0, count), () => 0);
    return { rows: shown.map((queue) => this.row(queue)), more: queues.length - shown.length };
  }

  lately(search: unknown): QueueRow[] {
    return this.firstRows(this.gone().filter((tally) => !this.lingers(tally)), search);
  }

  expected(search: unknown): QueueRow[] {
    return this.firstRows(this.unused(), search);
  }

  /** For a list, which stays small however many messages each queue has processing. */
  row(queue: Queue): QueueRow {
    const row = this.wholeRow(queue);
    return { ...row, active: row.active.filter((one) => row.active.find(({ cause }) => cause === one.cause) === one) };
  }

  wholeRow(queue: Queue): QueueRow {
    const status = queueStatus(queue, this.now);
    const tally = this.counters.find(queue.foldedName);
    const diagnosis = this.diagnose(queue);
    const causes = queue.active.map((active) => causeOfActive(active, this.listeners));
    return {
      ...status,
      ...diagnosis,
      processing: status.processing && shortened(status.processing),
      active: status.active.map((one, index) => ({ ...shortened(one), cause: causes[index] ?? 'mark' })),
      activeCount: queue.started.size,
      next: this.waiting(queue, 0, 1)[0] ?? null,
      closest: diagnosis.causes.includes('unheard') ? this.closestTo(queue) : null,
      counts: tally?.counts ?? noCounts(),
      quietFor: tally ? toSeconds(this.now - tally.activeAt) : null,
      clock: this.clock,
    };
  }

  historyRow({ foldedName, endedAt, original, ...shown }: Entry): HistoryRow {
    const closest = shown.unheard ? this.closestTo({ name: shown.queue, foldedName }) : null;
    return { ...shown, ago: toSeconds(this.now - endedAt), canPlaceAgain: original !== null, closest };
  }

  messages(queue: Queue, typedOffset: unknown): Page<MessageStatus> {
    return pageOf(queue.waiting.size, typedOffset, (offset) => this.waiting(queue, offset, PAGE_SIZE));
  }

  private waiting(queue: Queue, offset: number, count: number): MessageStatus[] {
    return queueDetails(queue, this.now, offset, count).messages.map(shortened);
  }

  private closestTo({ name, foldedName }: Named): ClosestName | null {
    return this.listeners.hears(name) ? null : closestName(foldedName, this.listeners.names);
  }

  private diagnose(queue: Queue): Diagnosis {
    return diagnose(queue, this.counters.find(queue.foldedName), this.listeners, this.now);
  }

  private firstRows(all: Named[], search: unknown): QueueRow[] {
    return all.filter(matching(search)).slice(0, PAGE_SIZE).map(({ name }) => this.row(this.queues.inspect(name)));
  }

  private unused(): Named[] {
    return [...queueNames(this.listeners.names)]
      .map(([foldedName, name]) => ({ foldedName, name }))
      .filter(({ foldedName, name }) => !this.counters.find(foldedName) && !this.queues.find(name));
  }

  private hasProblem(queue: Queue): boolean {
    return this.diagnose(queue).problem !== null;
  }

  private listed(): Queue[] {
    const lingering = this.gone().filter((tally) => this.lingers(tally));
    return [...this.queues.list(), ...lingering.map(({ name }) => this.queues.inspect(name))];
  }

  /** A pause or a setting brings a queue back without anything to count. */
  private gone(): Tally[] {
    return this.counters.lately().filter(({ name }) => !this.queues.find(name));
  }

  private lingers(tally: Tally): boolean {
    return this.now - tally.activeAt < LINGER_MS;
  }
}
