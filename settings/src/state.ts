import type { Cause } from '../../lib/pages/diagnosis';
import type { HistoryRow, QueueRow } from '../../lib/pages/views';
import type { MessageStatus } from '../../lib/queue/status';
import { ago, clockTime, countdown, dotted, duration } from './format';
import { t } from './homey';
import type { IconName } from './parts/icon';

export type Tone = 'active' | 'good' | 'warning' | 'danger' | 'quiet';

export const LOOKS: Readonly<Record<Cause | 'idle', [Tone, IconName]>> = {
  unheard: ['warning', 'question'],
  undelivered: ['danger', 'alert'],
  stuck: ['danger', 'alert'],
  mark: ['active', 'play'],
  timed: ['active', 'play'],
  turn: ['active', 'play'],
  command: ['active', 'play'],
  run: ['active', 'play'],
  switching_off: ['warning', 'again'],
  retrying: ['warning', 'again'],
  places: ['active', 'clock'],
  gap: ['active', 'clock'],
  quota: ['warning', 'clock'],
  budget: ['warning', 'clock'],
  rejected: ['warning', 'again'],
  restarting: ['active', 'clock'],
  blocked: ['danger', 'alert'],
  delayed: ['active', 'clock'],
  paused: ['warning', 'pause'],
  timed_pause: ['warning', 'pause'],
  quiet_hours: ['quiet', 'moon'],
  closed: ['warning', 'lock'],
  full: ['danger', 'alert'],
  idle: ['quiet', 'check'],
};

export function lookOf({ causes, problem }: QueueRow): [Tone, IconName] {
  if (problem) return LOOKS.stuck;
  return LOOKS[causes.find((cause) => cause === 'paused' || cause === 'closed') ?? causes[0] ?? 'idle'];
}

/** Seconds until this cause is over, for one that ends by itself. */
export function endOf(cause: Cause, row: QueueRow): number | null {
  if (cause === 'timed_pause') return row.pausedFor;
  if (cause === 'quiet_hours') return row.quietHoursFor;
  if (cause === row.activity) return row.startsIn;
  const ends = row.active.flatMap((active) => (cause === 'places' || cause === active.cause ? active.timeLeft ?? active.endsIn ?? [] : []));
  return ends.length > 0 ? Math.min(...ends) : null;
}

/** The waits that last long enough to be told by the hour at which they end. */
const UNTIL: readonly Cause[] = ['timed_pause', 'quiet_hours', 'quota'];

export function titleOf(cause: Cause, row: QueueRow): string {
  const time = UNTIL.includes(cause) ? clockTime(row.clock, endOf(cause, row) ?? 0) : '';
  return t(`pages.state.${cause}`, { time });
}

function timeOf(row: QueueRow, elapsed: number): string | null {
  const { processing, startsIn, next, quietFor } = row;
  if (processing && processing.timeLeft !== null && !processing.switchingOff) return t('pages.left', { time: countdown(processing.timeLeft - elapsed) });
  if (row.causes.some((cause) => UNTIL.includes(cause))) return null;
  if (startsIn !== null) return t('pages.in', { time: countdown(startsIn - elapsed) });
  if (processing) return duration(processing.running + elapsed);
  return quietFor === null || next ? null : ago(quietFor + elapsed);
}

/** A queue's state in a few words, with how long it has been or will be so. */
export function stateOf(row: QueueRow, elapsed: number): string {
  // That it waits for a mark goes without saying when no Flow listens.
  const telling = row.causes.filter((cause) => cause !== 'places' && (cause !== 'mark' || row.problem !== 'unheard'));
  const titles = telling.length > 0 ? telling.map((cause) => titleOf(cause, row)) : [t('pages.state.idle')];
  return dotted(...titles, timeOf(row, elapsed));
}

export function isCommand({ kind }: MessageStatus | HistoryRow): boolean {
  return kind === 'command' || kind === 'card_command';
}

/** A message on one line. What a device sent or is sent stands under the device's name. */
export function textOf(shown: MessageStatus | HistoryRow): string {
  const { kind, message, source, subject } = shown;
  if (message === '' && 'reason' in shown && shown.reason === 'restart') return t('pages.history.text_lost');
  if (kind === 'turn') return t('pages.message.turn');
  const text = message.trim() === '' ? t('pages.message.empty') : message;
  if (source === '') return text;
  return `${source}: ${kind === 'message' ? `${subject} ${text}`.trim() : text}`;
}
