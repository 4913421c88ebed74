import type { Cause } from '../../../lib/pages/diagnosis';
import type { ActiveRow, QueueRow } from '../../../lib/pages/views';
import { configure, runCard } from '../actions';
import { number } from '../format';
import { api, t } from '../homey';
import type { Place } from '../navigation';
import { toast } from '../parts/toasts';
import { isCommand } from '../state';

/** By the id of their label. The first is the one most likely to help. */
export type Fixes = Record<string, (() => unknown) | false | null | undefined>;

/** Long enough for a spoken sentence or a push. The button's label names it too. */
const AUTO_HANDLE_SECONDS = 5;

async function move(queue: string, to: string): Promise<void> {
  const { moved } = await api<{ moved: number }>('POST', '/queue/move', { queue, to });
  toast(t('pages.why.moved', { count: number(moved), queue: to }));
}

/** The ways to end one processing message. A command ends when its device answers. */
export function endingsOf(queue: string, active: ActiveRow | undefined): Fixes {
  if (!active || isCommand(active) || active.switchingOff) return {};
  const { id, kind } = active;
  const end = (route: string) => () => api('POST', `/queue/${route}`, { queue, id });
  return kind === 'run' ? { end_run: end('finish') } : { handled: end('finish'), failed: end('fail') };
}

export function fixesFor(cause: Cause, row: QueueRow, go: (place: Place) => void): Fixes {
  const { name: queue, processing, closest, waiting } = row;
  const edit = (field: string) => () => go({ tab: 'queues', queue, field });
  const resume = (): unknown => runCard('queue_resume', { queue });
  const releases = {
    release_one: waiting > 0 && (() => runCard('queue_release', { queue, count: 1 })),
    release_all: waiting > 1 && (() => runCard('queue_release_all', { queue })),
  };

  switch (cause) {
    case 'unheard':
      return { move: closest?.alike && (processing !== null || waiting > 0) && (() => move(queue, closest.name)) };
    case 'undelivered':
      return { deliver: () => api('POST', '/queue/deliver', { queue, id: row.active.find((one) => one.cause === cause)?.id }) };
    case 'stuck':
      return { auto_handle: () => configure(queue, { auto_handle: AUTO_HANDLE_SECONDS }), time_limit: edit('time_limit') };
    case 'paused': case 'timed_pause':
      return { resume, ...releases };
    case 'quiet_hours':
      return { quiet_hours: edit('quiet_hours'), ...releases };
    case 'quota':
      return { quota: edit('quota') };
    case 'places':
      return { at_once: edit('at_once') };
    case 'gap':
      return { gap: edit('gap') };
    case 'closed':
      return { open: () => runCard('queue_open', { queue }) };
    case 'budget':
      return { budget: () => go({ tab: 'settings', field: 'per_minute' }) };
    case 'full':
      return { limit: edit('limit') };
    default:
      return {};
  }
}
