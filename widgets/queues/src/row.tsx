import type { JSX } from 'preact';
import type { QueueRow } from '../../../lib/pages/views';
import { tellRemoved } from '../../../settings/src/actions';
import { api, t } from '../../../settings/src/homey';
import { usePress } from '../../../settings/src/parts/button';
import { Icon } from '../../../settings/src/parts/icon';
import { QueueSummary } from '../../../settings/src/parts/queue-summary';
import { isCommand, lookOf } from '../../../settings/src/state';

const ICONS = { pause: 'pause', resume: 'play', finish: 'skip', remove: 'cross' } as const;

interface ActionProps {
  action: keyof typeof ICONS;
  queue: string;
  disabled?: boolean;
  onPress(): unknown;
}

function Action({ action, queue, ...pressable }: ActionProps): JSX.Element {
  return (
    <button class="fq-action" aria-label={t(`pages.widget.${action}_in`, { queue })} {...usePress(pressable)}>
      <span class="fq-round"><Icon name={ICONS[action]} /></span>{t(`pages.widget.${action}`)}
    </button>
  );
}

export function Row({ row, elapsed, onPress }: { row: QueueRow; elapsed: number; onPress(): void }): JSX.Element {
  const { name: queue, paused, pausedFor, processing, next } = row;
  const toggle = paused || pausedFor !== null ? 'resume' : 'pause';
  const skipped = processing ?? next;

  function send<Reply>(action: string): Promise<Reply> {
    onPress();
    return api('POST', `/${action}`, { queue, id: skipped?.id });
  }

  async function skip(): Promise<void> {
    const { removed } = await send<{ removed: boolean }>('skip');
    if (removed && skipped) tellRemoved(queue, skipped);
  }

  return (
    <li class="fq-row">
      <i class={`fq-dot fq-${lookOf(row)[0]}`} />
      <QueueSummary row={row} elapsed={elapsed} />
      <Action action={toggle} queue={queue} onPress={() => send(toggle)} />
      <Action
        action={next && !processing ? 'remove' : 'finish'} queue={queue}
        disabled={!skipped || (processing !== null && (isCommand(processing) || processing.switchingOff))} onPress={skip}
      />
    </li>
  );
}
