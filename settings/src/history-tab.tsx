import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Page } from '../../lib/pages/page';
import type { HistoryRow } from '../../lib/pages/views';
import { ago, dotted } from './format';
import { api, t, withQuery } from './homey';
import { useGo } from './navigation';
import { Button } from './parts/button';
import { Badge, Icon, type IconName } from './parts/icon';
import { Loaded } from './parts/loaded';
import { Pager } from './parts/pager';
import { toast } from './parts/toasts';
import { textOf, type Tone } from './state';
import { useLive } from './use-live';

const OUTCOMES: Readonly<Record<HistoryRow['outcome'], [Tone, IconName]>> = {
  handled: ['good', 'check'],
  failed: ['danger', 'alert'],
  dequeued: ['quiet', 'cross'],
};

async function placeAgain({ id, queue }: HistoryRow): Promise<void> {
  const { accepted } = await api<{ accepted: boolean }>('POST', '/history/place', { id });
  toast(t(accepted ? 'pages.history.placed' : 'pages.history.skipped', { queue }));
}

function Entry({ entry, elapsed }: { entry: HistoryRow; elapsed: number }): JSX.Element {
  const { outcome, reason, attempts } = entry;
  const why = dotted(
    t(`pages.count.${outcome}`),
    entry.error ?? (reason && t(`pages.reason.${reason}`)),
    attempts > 1 && t('pages.history.attempts', { attempts }),
    entry.placedAgain && t('pages.history.placed_again'),
  );
  return (
    <li class="fq-row fq-top">
      <Badge look={OUTCOMES[outcome]} />
      <div class="fq-grow">
        <p class="fq-text fq-clamp" dir="auto">{textOf(entry)}</p>
        <p class={`fq-hint fq-text ${outcome === 'failed' ? 'fq-toned fq-danger' : ''}`}>{why}</p>
        {entry.unheard && <p class="fq-hint fq-toned fq-warning">{t('pages.history.unheard')}</p>}
        <p class="fq-hint fq-text"><bdi>{entry.queue}</bdi> · {ago(entry.ago + elapsed)}</p>
        {entry.canPlaceAgain && (
          <div class="fq-buttons"><Button onPress={() => placeAgain(entry)}>{t('pages.history.place_again')}</Button></div>
        )}
      </div>
    </li>
  );
}

export function HistoryTab({ queue }: { queue: string | undefined }): JSX.Element {
  const go = useGo();
  const [filter, setFilter] = useState({ outcome: '', offset: 0 });
  const live = useLive<Page<HistoryRow>>(withQuery('/history', { ...filter, name: queue ?? '' }));
  return (
    <>
      <div class="fq-chips" role="group" aria-label={t('pages.history.filter')}>
        {['', 'failed', 'dequeued'].map((outcome) => (
          <button
            type="button" class="hy-nostyle fq-chip"
            aria-pressed={outcome === filter.outcome} onClick={() => setFilter({ outcome, offset: 0 })}
          >
            {t(outcome ? `pages.count.${outcome}` : 'pages.history.all')}
          </button>
        ))}
        {queue !== undefined && (
          <button type="button" class="hy-nostyle fq-chip" aria-pressed onClick={() => go({ tab: 'history' })}>
            <span class="fq-line">{queue}</span><Icon name="cross" />
          </button>
        )}
      </div>
      <Loaded live={live}>
        {(page) => (
          <>
            <div class="fq-card">
              {page.total === 0 && <p class="fq-empty">{t('pages.history.none')}</p>}
              <ul class="fq-list">{page.items.map((entry) => <Entry key={entry.id} entry={entry} elapsed={live.elapsed} />)}</ul>
              <Pager page={page} onTurn={(offset) => setFilter({ ...filter, offset })} />
            </div>
            <p class="fq-hint fq-footnote">{t('pages.history.note')}</p>
          </>
        )}
      </Loaded>
    </>
  );
}
