import type Homey from 'homey';
import type { Triggers } from '../cards/triggers/triggers';
import type { App } from '../homey/app';
import { readChoice } from '../input/choices';
import { toSeconds } from '../queue/clock';
import { QueueError } from '../input/errors';
import type { Hold } from '../queue/holds';
import { fold, readName } from '../input/names';
import type { QueueManager } from '../queue/queue-manager';
import { isBlank, readTrimmed } from '../input/text';
import { explain } from '../homey/translate';
import { type Page, PAGE_SIZE, paged } from './page';
import { Pushes } from './pushes';
import { Records } from './records';
import { moveMessages, placeCopy, skipMessage } from './remedies';
import { Snapshot } from './snapshot';
import type { HistoryRow, Overview, QueueView, WidgetView } from './views';
import { widgetChoices } from './widget-choices';

type Query = Readonly<Record<string, unknown>>;

const WIDGET_ROWS = 6;
const HOLDS: readonly Hold[] = ['paused', 'closed'];

/** Watches the queues for the settings page and the widget. Arguments are taken as they come from a route. */
export class Monitor {
  private readonly records: Records;
  private readonly pushes: Pushes;
  private readonly homey: Homey.App['homey'];
  private readonly queues: QueueManager;
  private readonly triggers: Triggers;
  private readonly storage: App['storage'];

  constructor({ homey, queues, triggers, storage }: Pick<App, 'homey' | 'queues' | 'triggers' | 'storage'>) {
    this.homey = homey;
    this.queues = queues;
    this.triggers = triggers;
    this.storage = storage;
    this.records = new Records((error) => explain(homey, error));
    this.pushes = new Pushes(queues.clock, () => {
      Promise.resolve(homey.api.realtime('queues_changed', null)).catch((error) => homey.error(error));
    });
    queues.record((events) => {
      const now = queues.clock.now();
      for (const event of events) this.records.note(event, now);
      this.pushes.noteChange(now);
    });
    homey.dashboards.getWidget('queues').registerSettingAutocompleteListener('queue', async (typed) => {
      const used = [...queues.list(), ...this.records.counters.lately()].map(({ name }) => name);
      return widgetChoices(typed, [...used, ...(await triggers.listeners()).names], homey.__('monitor.all_queues'));
    });
  }

  async overview({ search, offset }: Query): Promise<Overview> {
    const snapshot = await this.look();
    const { traffic } = this.records;
    const patterns = HOLDS.flatMap((hold) => this.queues.config.patterns(hold)
      .filter(({ held }) => held)
      .map(({ pattern }) => ({ hold, pattern })));
    return {
      known: snapshot.known,
      queues: snapshot.rows(search, offset),
      lately: snapshot.lately(search),
      expected: snapshot.expected(search),
      patterns: patterns.slice(0, PAGE_SIZE),
      traffic: {
        placed: traffic.lastHour(snapshot.now, 'placed'),
        handled: traffic.lastHour(snapshot.now, 'handled'),
        failed: traffic.lastHour(snapshot.now, 'failed'),
      },
      triggers: this.triggers.usage(),
      storageProblem: this.storage.problem,
    };
  }

  /** Also of a queue that does not exist just now. */
  async queue({ name, offset }: Query): Promise<QueueView> {
    const snapshot = await this.look();
    const queue = this.queues.inspect(name);
    const refusal = this.records.counters.find(queue.foldedName)?.refusal;
    return {
      ...snapshot.row(queue),
      messages: snapshot.messages(queue, offset),
      settings: queue.settings,
      ownSettings: queue.config.own.settings,
      inheritedSettings: { ...this.queues.config.defaults, ...queue.config.gate?.settings },
      refusal: refusal
        ? { text: explain(this.homey, new QueueError(refusal.code, refusal.details)), ago: toSeconds(snapshot.now - refusal.at) }
        : null,
    };
  }

  /** One queue, or without a name those that matter most. */
  async widget({ name }: Query): Promise<WidgetView> {
    const snapshot = await this.look();
    return isBlank(name) ? snapshot.highlights(WIDGET_ROWS) : { rows: [snapshot.row(this.queues.inspect(name))], more: 0 };
  }

  /** Newest first. */
  async history({ name, outcome, offset }: Query): Promise<Page<HistoryRow>> {
    const snapshot = await this.look();
    const wantedName = isBlank(name) ? null : fold(readName(name));
    const wantedOutcome = isBlank(outcome) ? null : readChoice(outcome, 'value', { handled: [], failed: [], dequeued: [] });
    const entries = this.records.history.newestFirst()
      .filter((entry) => wantedName === null || entry.foldedName === wantedName)
      .filter((entry) => wantedOutcome === null || entry.outcome === wantedOutcome);
    return paged(entries, offset, (entry) => snapshot.historyRow(entry));
  }

  /** Places a failed message once more, with its whole text and its options. */
  placeAgain(typedId: unknown): { id: string; accepted: boolean } {
    const id = readTrimmed(typedId, 'id');
    const { history } = this.records;
    const entry = history.newestFirst().find((candidate) => candidate.id === id);
    if (!entry?.original) throw new Error(this.homey.__(entry?.placedAgain ? 'monitor.placed_already' : 'monitor.not_kept'));
    const { message, accepted } = placeCopy(this.queues, entry.queue, entry.original);
    if (accepted) history.notePlacedAgain(entry);
    return { id: message.id, accepted };
  }

  move(from: unknown, to: unknown): { moved: number } {
    return { moved: moveMessages(this.queues, from, to) };
  }

  skip(name: unknown, id: unknown): void {
    skipMessage(this.queues, name, id);
  }

  private async look(): Promise<Snapshot> {
    this.pushes.noteWatcher();
    return new Snapshot(this.queues, this.records.counters, await this.triggers.listeners());
  }
}
