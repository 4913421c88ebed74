import type { Cause } from '../../lib/pages/diagnosis';
import type { HistoryRow, QueueRow } from '../../lib/pages/views';
import type { MessageStatus } from '../../lib/queue/status';
import { ago, countdown, dotted, duration } from './format';
import { t } from './homey';
import type { IconName } from './parts/icon';

export type Tone = 'active' | 'good' | 'warning' | 'danger' | 'quiet';

export const LOOKS: Readonly<Record<Cause | 'idle', [Tone, IconName]>> = {
  unheard: ['warning', 'question'],
  stuck: ['danger', 'alert'],
  mark: ['active', 'play'],
  timed: ['active', 'play'],
  turn: ['active', 'play'],
  command: ['active', 'play'],
  retrying: ['warning', 'again'],
  gap: ['active', 'clock'],
  budget: ['warning', 'clock'],
  restarting: ['active', 'clock'],
  delayed: ['active', 'clock'],
  paused: ['warning', 'pause'],
  closed: ['warning', 'lock'],
  full: ['danger', 'alert'],
  idle: ['quiet', 'check'],
};

export function lookOf({ causes, problem }: QueueRow): [Tone, IconName] {
  if (problem) return LOOKS.stuck;
  return LOOKS[causes.find((cause) => cause === 'paused' || cause === 'closed') ?? causes[0] ?? 'idle'];
}

function timeOf({ processing, startsIn, next, quietFor }: QueueRow, elapsed: number): string | null {
  if (startsIn !== null) return t('pages.in', { time: countdown(startsIn - elapsed) });
  if (processing) return duration(processing.running + elapsed);
  return quietFor === null || next ? null : ago(quietFor + elapsed);
}

/** A queue's state in a few words, with how long it has been or will be so. */
export function stateOf(row: QueueRow, elapsed: number): string {
  // That it waits for a mark goes without saying when no Flow listens.
  const telling = row.causes.filter((cause) => cause !== 'mark' || row.problem !== 'unheard');
  const causes = telling.length > 0 ? telling : ['idle'];
  return dotted(...causes.map((cause) => t(`pages.state.${cause}`)), timeOf(row, elapsed));
}

/** A message on one line. What a device sent or is sent stands under the device's name. */
export function textOf({ kind, message, source, subject }: MessageStatus | HistoryRow): string {
  if (kind === 'turn') return t('pages.message.turn');
  const text = message.trim() === '' ? t('pages.message.empty') : message;
  if (source === '') return text;
  return `${source}: ${kind === 'command' ? text : `${subject} ${text}`.trim()}`;
}
