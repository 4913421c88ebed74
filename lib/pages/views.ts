import type { TriggerUsage } from '../cards/triggers/triggers';
import type { Trouble } from '../devices/runs/switchboard';
import type { Hold } from '../queue/holds';
import type { Settings } from '../queue/settings';
import type { MessageStatus, ProcessingStatus, QueueStatus } from '../queue/status';
import type { ClosestName } from '../input/closest-name';
import type { Counts } from './counters';
import type { Cause, Diagnosis } from './diagnosis';
import type { Entry } from './history';
import type { Page } from './page';

// What the page and the widget are sent. Times are seconds, and message texts are previews.

export interface ActiveRow extends ProcessingStatus {
  /** What it waits for. */
  cause: Cause;
}

/** What a page needs to tell the hour at which a wait ends, wherever the phone is. */
export interface WallClock {
  /** Milliseconds since 1970. */
  now: number;
  timeZone: string;
}

export interface QueueRow extends QueueStatus, Diagnosis {
  /** In a list of queues, only the oldest for each cause. */
  active: ActiveRow[];
  activeCount: number;
  /** The first waiting message. */
  next: MessageStatus | null;
  /** When no Flow listens to this name: the nearest that one does listen to. */
  closest: ClosestName | null;
  counts: Counts;
  /** Since something last happened in it. Null if nothing has since the app started. */
  quietFor: number | null;
  clock: WallClock;
}

export interface QueueView extends QueueRow {
  messages: Page<MessageStatus>;
  settings: Settings;
  ownSettings: Partial<Settings>;
  /** What holds where it has no setting of its own. */
  inheritedSettings: Settings;
  refusal: { text: string; ago: number } | null;
  troubles: Trouble[];
}

export interface WidgetView {
  rows: QueueRow[];
  /** How many queues did not fit. */
  more: number;
  troubles: Trouble[];
}

export interface Overview {
  /** How many queues there are to list, whatever was searched for. */
  known: number;
  queues: Page<QueueRow>;
  /** Queues that emptied, and so went, more than a minute ago. Latest first. */
  lately: QueueRow[];
  /** Queues that a Flow listens to, and in which nothing is known to have happened. */
  expected: QueueRow[];
  /** The pauses and closes by pattern that are in force. */
  patterns: Array<{ hold: Hold; pattern: string }>;
  /** For each minute of the last hour, oldest first. */
  traffic: Record<'placed' | 'handled' | 'failed', number[]>;
  triggers: TriggerUsage;
  storageProblem: string | null;
  /** The devices that would not switch off. */
  troubles: Trouble[];
}

export interface HistoryRow extends Omit<Entry, 'foldedName' | 'endedAt' | 'original'> {
  ago: number;
  canPlaceAgain: boolean;
  /** For an unheard message: the nearest name that a Flow listens to, if none listens to its own. */
  closest: ClosestName | null;
}
