import type { JSX } from 'preact';
import type { Overview } from '../../../lib/pages/views';
import { runCard } from '../actions';
import { number } from '../format';
import { t } from '../homey';
import { useGo } from '../navigation';
import { Button } from '../parts/button';
import { Notice } from '../parts/notice';
import { LOOKS } from '../state';

export function StorageNotice({ problem }: { problem: string | null }): JSX.Element | null {
  if (problem === null) return null;
  return <Notice look={['danger', 'alert']} title={t('pages.notice.storage')}><p class="fq-text">{problem}</p></Notice>;
}

/** What concerns more than one queue. */
export function AppNotices({ overview: { storageProblem, triggers, patterns } }: { overview: Overview }): JSX.Element {
  const go = useGo();
  return (
    <>
      <StorageNotice problem={storageProblem} />
      {triggers.dropped > 0 && (
        <Notice look={['warning', 'alert']} title={t('pages.notice.dropped', { count: number(triggers.dropped) })}>
          <p class="fq-text">{t('pages.notice.dropped_why')}</p>
          <div class="fq-buttons">
            <Button onPress={() => go({ tab: 'settings', field: 'per_minute' })}>{t('pages.do.budget')}</Button>
          </div>
        </Notice>
      )}
      {patterns.map(({ hold, pattern }) => {
        const undo = hold === 'paused' ? 'resume' : 'open';
        return (
          <Notice key={hold + pattern} look={LOOKS[hold]} title={t(`pages.notice.${hold}`, { pattern })}>
            <p class="fq-text">{t('pages.notice.pattern')}</p>
            <div class="fq-buttons">
              <Button onPress={() => runCard(`queue_${undo}`, { queue: pattern })}>{t(`pages.do.${undo}`)}</Button>
            </div>
          </Notice>
        );
      })}
    </>
  );
}
