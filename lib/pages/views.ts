import type { TriggerUsage } from '../cards/triggers/triggers';
import type { Hold } from '../queue/holds';
import type { Settings } from '../queue/settings';
import type { MessageStatus, QueueStatus } from '../queue/status';
import type { ClosestName } from '../input/closest-name';
import type { Counts } from './counters';
import type { Diagnosis } from './diagnosis';
import type { Entry } from './history';
import type { Page } from './page';

// What the page and the widget are sent. Times are seconds, and message texts are previews.

export interface QueueRow extends QueueStatus, Diagnosis {
  /** The first waiting message. */
  next: MessageStatus | null;
  /** When no Flow listens to this name: the nearest that one does listen to. */
  closest: ClosestName | null;
  counts: Counts;
  /** Since something last happened in it. Null if nothing has since the app started. */
  quietFor: number | null;
}

export interface QueueView extends QueueRow {
  messages: Page<MessageStatus>;
  settings: Settings;
  ownSettings: Partial<Settings>;
  /** What holds where it has no setting of its own. */
  inheritedSettings: Settings;
  refusal: { text: string; ago: number } | null;
}

export interface WidgetView {
  rows: QueueRow[];
  /** How many queues did not fit. */
  more: number;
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
}

export interface HistoryRow extends Omit<Entry, 'foldedName' | 'endedAt' | 'original'> {
  ago: number;
  canPlaceAgain: boolean;
  /** No Flow listens to its queue now, so probably none did then, even if the message counts as handled. */
  unheard: boolean;
}
