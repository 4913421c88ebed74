import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { QueueRow, WidgetView } from '../../../lib/pages/views';
import { number } from '../../../settings/src/format';
import { api, t, withQuery } from '../../../settings/src/homey';
import { IconButton } from '../../../settings/src/parts/button';
import { QueueSummary } from '../../../settings/src/parts/queue-summary';
import { Toasts } from '../../../settings/src/parts/toasts';
import { lookOf } from '../../../settings/src/state';
import { useLive } from '../../../settings/src/use-live';

interface Props {
  /** Empty for all queues. */
  queue: string;
  /** Called once, when there is something to show. */
  onLoaded(): void;
  onPress(): void;
}

function Row({ row, elapsed, onPress }: { row: QueueRow; elapsed: number } & Pick<Props, 'onPress'>): JSX.Element {
  const { name: queue, paused, processing, next } = row;
  const toggle = paused ? 'resume' : 'pause';
  const skipped = processing ?? next;
  const send = (action: string): Promise<unknown> => {
    onPress();
    return api('POST', `/${action}`, { queue, id: skipped?.id });
  };
  return (
    <li class="fq-row">
      <i class={`fq-dot fq-${lookOf(row)[0]}`} />
      <QueueSummary row={row} elapsed={elapsed} />
      <IconButton icon={paused ? 'play' : 'pause'} label={t(`pages.widget.${toggle}`, { queue })} onPress={() => send(toggle)} />
      <IconButton
        icon="skip"
        label={t('pages.widget.skip', { queue })}
        disabled={!skipped || processing?.kind === 'command'}
        onPress={() => send('skip')}
      />
    </li>
  );
}

export function Widget({ queue, onLoaded, onPress }: Props): JSX.Element {
  const { data, error, elapsed } = useLive<WidgetView>(withQuery('/queues', { name: queue }));
  const rows = data?.rows ?? [];
  const isLoaded = data !== null || error !== null;
  useLayoutEffect(() => {
    if (isLoaded) onLoaded();
  }, [isLoaded]);

  return (
    <>
      <ul class="fq-list">{rows.map((row) => <Row key={row.name} row={row} elapsed={elapsed} onPress={onPress} />)}</ul>
      {data && rows.length === 0 && <p class="fq-empty">{t('pages.overview.all_empty')}</p>}
      {data && data.more > 0 && <p class="fq-note">{t('pages.widget.more', { count: number(data.more) })}</p>}
      {error !== null && (
        <p class="fq-note fq-toned fq-danger" role="alert">{t(data ? 'pages.out_of_date' : 'pages.not_loaded')}: {error}</p>
      )}
      <Toasts />
    </>
  );
}
