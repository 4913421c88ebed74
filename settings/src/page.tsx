import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Findings } from '../../lib/check/findings';
import { Check } from './check';
import { GuidePage } from './guide/guide';
import { HistoryTab } from './history-tab';
import { Navigation, type Place } from './navigation';
import { OverviewTab } from './overview/overview-tab';
import { TabsHeader } from './parts/header';
import { Toasts } from './parts/toasts';
import { PreferencesTab } from './preferences/preferences-tab';
import { NewQueuePage } from './queue-settings/new-queue-page';
import { QueuePage } from './queue/queue-page';
import { useLive } from './use-live';

export function Page(): JSX.Element {
  const [place, go] = useState<Place>({ tab: 'queues' });
  // Kept here, so that the list is as it was left when the user comes back from a queue.
  const [filter, setFilter] = useState({ search: '', offset: 0 });
  const check = useLive<Findings>('/overview/check').data;
  const { tab, queue } = place;

  useLayoutEffect(() => {
    window.scrollTo(0, 0);
    // The button that led here may be gone. A screen reader then starts at the new title.
    if (document.activeElement === document.body) document.querySelector('h1')?.focus();
  }, [tab, queue]);

  function content(): JSX.Element {
    if (tab === 'guide') return <GuidePage />;
    if (tab === 'new_queue') return <NewQueuePage />;
    if (tab === 'queues' && queue !== undefined) return <QueuePage key={queue} name={queue} />;
    return (
      <>
        <TabsHeader current={tab} />
        <main>
          {tab === 'queues' && <OverviewTab filter={filter} onFilter={setFilter} />}
          {tab === 'history' && <HistoryTab key={queue} queue={queue} />}
          {tab === 'settings' && <PreferencesTab />}
        </main>
      </>
    );
  }

  return (
    <Navigation.Provider value={{ place, go }}>
      <Check.Provider value={check}>{content()}</Check.Provider>
      <Toasts />
    </Navigation.Provider>
  );
}
