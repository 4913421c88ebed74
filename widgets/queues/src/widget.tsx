import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { WidgetView } from '../../../lib/pages/views';
import { number } from '../../../settings/src/format';
import { t, withQuery } from '../../../settings/src/homey';
import { Toasts } from '../../../settings/src/parts/toasts';
import { useLive } from '../../../settings/src/use-live';
import { Row } from './row';

interface Props {
  /** Empty for all queues. */
  queue: string;
  /** Called once, when there is something to show. */
  onLoaded(): void;
  onPress(): void;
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
      {data?.troubles.map(({ deviceId, name }) => (
        <p key={deviceId} class="fq-trouble" role="alert"><strong>{t('pages.trouble.title', { name })}</strong>{t('pages.widget.trouble')}</p>
      ))}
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
