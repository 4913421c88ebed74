import type { App } from '../homey/app';
import { explain } from '../homey/translate';
import { readChoice } from '../input/choices';
import { QueueError } from '../input/errors';
import { fold, readName } from '../input/names';
import type { Fields } from '../input/objects';
import { isBlank, readTrimmed } from '../input/text';
import { toSeconds } from '../queue/clock';
import type { Hold } from '../queue/holds';
import type { Listeners } from './diagnosis';
import type { Entry } from './history';
import { type Page, PAGE_SIZE, paged } from './page';
import { Snapshot } from './snapshot';
import type { HistoryRow, Overview, QueueView, WidgetView } from './views';

// What the pages ask. A query is taken as it comes from a route.

const WIDGET_ROWS = 6;
const HOLDS: readonly Hold[] = ['paused', 'closed'];

async function look({ homey, queues, triggers, monitor }: App): Promise<Snapshot> {
  monitor.pushes.noteWatcher();
  const { names, hears } = await triggers.listeners();
  const listeners: Listeners = { names, hears, unheard: triggers.unheard, waitOf: (foldedName) => triggers.waitOf(foldedName) };
  return new Snapshot(queues, monitor.records.counters, listeners, { now: Date.now(), timeZone: homey.clock.getTimezone() });
}

export async function showOverview(app: App, { search, offset }: Fields): Promise<Overview> {
  const snapshot = await look(app);
  const { traffic } = app.monitor.records;
  const patterns = HOLDS.flatMap((hold) => app.queues.config.patterns(hold)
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
    triggers: app.triggers.usage(),
    storageProblem: app.storage.problem,
    troubles: app.runs.troubles(),
  };
}

/** Also of a queue that does not exist just now. */
export async function showQueuePage(app: App, { name, offset }: Fields): Promise<QueueView> {
  const snapshot = await look(app);
  const queue = app.queues.inspect(name);
  const refusal = app.monitor.records.counters.find(queue.foldedName)?.refusal;
  return {
    ...snapshot.wholeRow(queue),
    messages: snapshot.messages(queue, offset),
    settings: queue.settings,
    ownSettings: queue.config.own.settings,
    inheritedSettings: { ...app.queues.config.defaults, ...queue.config.gate?.settings },
    refusal: refusal
      ? { text: explain(app.homey, new QueueError(refusal.code, refusal.details)), ago: toSeconds(snapshot.now - refusal.at) }
      : null,
    troubles: app.runs.troubles().filter((trouble) => fold(trouble.queue) === queue.foldedName),
  };
}

/** One queue, or without a name those that matter most. */
export async function showWidget(app: App, { name }: Fields): Promise<WidgetView> {
  const snapshot = await look(app);
  const view = isBlank(name) ? snapshot.highlights(WIDGET_ROWS) : { rows: [snapshot.row(app.queues.inspect(name))], more: 0 };
  return { ...view, troubles: app.runs.troubles() };
}

function hasOutcome(entry: Entry, outcome: Entry['outcome'] | 'unheard'): boolean {
  if (outcome === 'unheard') return entry.unheard;
  return entry.outcome === outcome && !(outcome === 'handled' && entry.unheard);
}

/** Newest first. */
export async function showHistory(app: App, { name, outcome, offset }: Fields): Promise<Page<HistoryRow>> {
  const snapshot = await look(app);
  const wantedName = isBlank(name) ? null : fold(readName(name));
  const wantedOutcome = isBlank(outcome) ? null : readChoice(outcome, 'value', { handled: [], failed: [], dequeued: [], unheard: [] });
  const entries = app.monitor.records.history.newestFirst()
    .filter((entry) => wantedName === null || entry.foldedName === wantedName)
    .filter((entry) => wantedOutcome === null || hasOutcome(entry, wantedOutcome));
  return paged(entries, offset, (entry) => snapshot.historyRow(entry));
}

/** The text that lists cut short. Of an ended message, it is as much as the history still has. */
export function showWholeMessage({ homey, queues, monitor }: App, { name, id: typedId }: Fields): { message: string } {
  const id = readTrimmed(typedId, 'id');
  const present = [...queues.inspect(name).messages()].find((message) => message.id === id);
  const ended = monitor.records.history.find(id);
  const message = present?.text ?? ended?.original?.text ?? ended?.message;
  if (message === undefined) throw new Error(homey.__('monitor.gone'));
  return { message };
}
