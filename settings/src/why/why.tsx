import type { JSX } from 'preact';
import type { Cause } from '../../../lib/pages/diagnosis';
import type { QueueRow } from '../../../lib/pages/views';
import { configure, runCard } from '../actions';
import { countdown, number } from '../format';
import { api, t } from '../homey';
import { type Place, useGo } from '../navigation';
import { Button } from '../parts/button';
import { toast } from '../parts/toasts';

/** By the id of their label. The first is the one most likely to help. */
type Fixes = Record<string, (() => unknown) | false | null | undefined>;

async function move(queue: string, to: string): Promise<void> {
  const { moved } = await api<{ moved: number }>('POST', '/queue/move', { queue, to });
  toast(t('pages.why.moved', { count: number(moved), queue: to }));
}

function fixesFor(cause: Cause, row: QueueRow, go: (place: Place) => void): Fixes {
  const { name: queue, processing, closest } = row;
  const mark = (outcome: string): Fixes[string] => processing !== null && processing.kind !== 'command'
    && (() => runCard(`message_mark_${outcome}`, { queue, id: processing.id }));
  const marks = { handled: mark('handled'), failed: mark('failed') };
  const edit = (field: string) => () => go({ tab: 'queues', queue, field });

  switch (cause) {
    case 'unheard':
      return { move: closest?.alike && (processing !== null || row.waiting > 0) && (() => move(queue, closest.name)) };
    case 'stuck':
      return { ...marks, time_limit: edit('time_limit') };
    case 'mark': case 'timed': case 'turn': case 'retrying':
      return marks;
    case 'paused':
      return {
        resume: () => runCard('queue_resume', { queue }),
        release_one: row.waiting > 0 && (() => runCard('queue_release', { queue, count: 1 })),
        release_all: row.waiting > 1 && (() => runCard('queue_release_all', { queue })),
      };
    case 'closed':
      return { open: () => runCard('queue_open', { queue }) };
    case 'gap':
      return { no_gap: () => configure(queue, 'gap', '0') };
    case 'budget':
      return { budget: () => go({ tab: 'settings', field: 'per_minute' }) };
    case 'full':
      return { limit: edit('limit') };
    default:
      return {};
  }
}

function explanationOf(cause: Cause, row: QueueRow, elapsed: number): string {
  const { closest, processing } = row;
  const seconds = row.startsIn ?? processing?.endsIn ?? null;
  const tags = { time: countdown((seconds ?? 0) - elapsed), name: closest?.name ?? '' };
  const text = (key: string): string => t(`pages.why.${key}`, tags);

  if (cause === 'unheard' && closest?.alike) return `${text('unheard')} ${text('alike')}`;
  if (cause === 'unheard') return [text('unheard'), text('add_flow'), closest && text('closest')].filter(Boolean).join(' ');
  if (cause === 'paused' && row.gate) return text('gate');
  if ((cause === 'paused' && row.pausedBy === 'pattern') || (cause === 'closed' && row.closedBy === 'pattern')) {
    return `${text(cause)} ${text('by_pattern')}`;
  }
  if ((cause === 'mark' || cause === 'stuck') && seconds !== null) return `${text(cause)} ${text('time_limit')}`;
  return text(cause);
}

/** One reason why a queue is not moving, in plain words, with the buttons that mend it. */
export function Why({ cause, row, elapsed }: { cause: Cause; row: QueueRow; elapsed: number }): JSX.Element {
  const fixes = Object.entries(fixesFor(cause, row, useGo()));
  return (
    <div class="fq-why">
      <p class="fq-text">{explanationOf(cause, row, elapsed)}</p>
      <div class="fq-buttons">
        {fixes.map(([id, fix], index) => fix && (
          <Button key={id} look={index === 0 ? 'primary' : 'secondary'} onPress={fix}>{t(`pages.do.${id}`)}</Button>
        ))}
      </div>
    </div>
  );
}
