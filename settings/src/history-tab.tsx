import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Page } from '../../lib/pages/page';
import type { HistoryRow } from '../../lib/pages/views';
import { placeAgain } from './actions';
import { ago, dotted } from './format';
import { t, withQuery } from './homey';
import { useGo } from './navigation';
import { Button } from './parts/button';
import { Badge, Icon, type IconName } from './parts/icon';
import { Loaded } from './parts/loaded';
import { MessageText } from './parts/message-text';
import { Pager } from './parts/pager';
import { isCommand, type Tone } from './state';
import { useLive } from './use-live';

const OUTCOMES = {
  handled: ['good', 'check'],
  sent: ['good', 'check'],
  failed: ['danger', 'alert'],
  dequeued: ['quiet', 'cross'],
  unheard: ['warning', 'question'],
  moved: ['quiet', 'forward'],
} satisfies Record<string, [Tone, IconName]>;

/** What reached no Flow is never called handled, and that Homey took a command is no proof that the device obeyed. */
function shownOutcome(entry: HistoryRow): keyof typeof OUTCOMES {
  if (entry.movedTo !== null) return 'moved';
  if (entry.outcome !== 'handled') return entry.outcome;
  if (entry.unheard) return 'unheard';
  return isCommand(entry) ? 'sent' : 'handled';
}

function Entry({ entry, elapsed }: { entry: HistoryRow; elapsed: number }): JSX.Element {
  const { id, queue, reason, attempts, closest, movedTo } = entry;
  const outcome = shownOutcome(entry);
  const why = movedTo !== null ? t('pages.history.moved', { queue: movedTo }) : dotted(
    t(`pages.count.${outcome}`),
    entry.error ?? (reason && t(`pages.reason.${reason}`)),
    entry.unheard && t('pages.reason.unheard'),
    attempts > 1 && t('pages.history.attempts', { attempts }),
    entry.placedAgain && t('pages.history.placed_again'),
  );
  return (
    <li class="fq-row fq-top">
      <Badge look={OUTCOMES[outcome]} />
      <div class="fq-grow">
        <MessageText queue={queue} message={entry} />
        <p class={`fq-hint fq-text ${outcome === 'failed' || outcome === 'unheard' ? `fq-toned fq-${OUTCOMES[outcome][0]}` : ''}`}>{why}</p>
        <p class="fq-hint fq-text"><bdi>{queue}</bdi> · {ago(entry.ago + elapsed)}</p>
        {entry.canPlaceAgain && (
          <div class="fq-buttons">
            {closest?.alike && (
              <Button look="primary" onPress={() => placeAgain(id, queue, closest.name)}>
                {t('pages.history.move', { queue: closest.name })}
              </Button>
            )}
            <Button onPress={() => placeAgain(id, queue)}>{t('pages.history.place_again')}</Button>
          </div>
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
        {['', 'failed', 'unheard', 'dequeued'].map((outcome) => (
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
