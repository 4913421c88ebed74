import type { JSX } from 'preact';
import { t } from '../homey';
import type { Live } from '../use-live';
import { Button } from './button';
import { Notice } from './notice';

/** Shows the data once it is there. When the app stops answering, it says so above what was last known. */
export function Loaded<Data>({ live, children }: { live: Live<Data>; children: (data: Data) => JSX.Element }): JSX.Element {
  const { data, error, refresh } = live;
  return (
    <>
      <div role="alert">
        {error !== null && (
          <Notice look={['danger', 'alert']} title={t(data ? 'pages.out_of_date' : 'pages.not_loaded')}>
            <p class="fq-text">{error}</p>
            <div class="fq-buttons"><Button onPress={refresh}>{t('pages.do.retry')}</Button></div>
          </Notice>
        )}
      </div>
      {data && children(data)}
      {!data && error === null && <p class="fq-empty fq-late">{t('pages.loading')}</p>}
    </>
  );
}
