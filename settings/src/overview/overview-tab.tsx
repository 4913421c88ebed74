import type { JSX } from 'preact';
import type { Overview } from '../../../lib/pages/views';
import { Guide, Welcome } from '../guide/guide';
import { t, withQuery } from '../homey';
import { useGo } from '../navigation';
import { Button } from '../parts/button';
import { Icon } from '../parts/icon';
import { Loaded } from '../parts/loaded';
import { Pager } from '../parts/pager';
import { Section } from '../parts/section';
import { useLive } from '../use-live';
import { Findings } from '../why/findings';
import { Troubles } from '../why/troubles';
import { AppNotices } from './app-notices';
import { QueueList } from './queue-list';
import { TrafficChart } from './traffic-chart';

/** With fewer queues than this, the eye is quicker than a search. */
const SEARCH_FROM = 10;

interface Filter {
  search: string;
  offset: number;
}

interface Props {
  filter: Filter;
  onFilter(filter: Filter): void;
}

function NewQueue({ look }: { look: 'link' | 'secondary' }): JSX.Element {
  const go = useGo();
  return <Button look={look} onPress={() => go({ tab: 'new_queue' })}>{look === 'link' && <Icon name="plus" />}{t('pages.new.title')}</Button>;
}

function Queues({ overview, elapsed, filter, onFilter }: Props & { overview: Overview; elapsed: number }): JSX.Element {
  const { queues, known } = overview;
  return (
    <>
      <Section title={t('pages.tab.queues')} action={<NewQueue look="link" />} flush>
        {(known >= SEARCH_FROM || filter.search !== '') && (
          <div class="fq-row">
            <input
              class="homey-form-input" type="text" role="searchbox" autocomplete="off" autocapitalize="off"
              aria-label={t('pages.overview.search')} placeholder={t('pages.overview.search')} value={filter.search}
              onInput={({ currentTarget }) => onFilter({ search: currentTarget.value, offset: 0 })}
            />
          </div>
        )}
        {queues.total === 0 && <p class="fq-empty">{t(`pages.overview.${filter.search ? 'no_match' : 'all_empty'}`)}</p>}
        <QueueList rows={queues.items} elapsed={elapsed} />
        <Pager page={queues} onTurn={(offset) => onFilter({ ...filter, offset })} />
      </Section>
      {(['lately', 'expected'] as const).map((list) => overview[list].length > 0 && (
        <Section key={list} title={t(`pages.overview.${list}`)} flush>
          <QueueList rows={overview[list]} elapsed={elapsed} />
        </Section>
      ))}
      <TrafficChart traffic={overview.traffic} />
    </>
  );
}

export function OverviewTab(props: Props): JSX.Element {
  const live = useLive<Overview>(withQuery('/overview', { ...props.filter }));
  return (
    <Loaded live={live}>
      {(overview) => (
        <>
          <Troubles troubles={overview.troubles} />
          <AppNotices overview={overview} />
          <Findings />
          {overview.known > 0 ? <Queues overview={overview} elapsed={live.elapsed} {...props} /> : (
            <><Welcome /><Guide /><p class="fq-more"><NewQueue look="secondary" /></p></>
          )}
        </>
      )}
    </Loaded>
  );
}
