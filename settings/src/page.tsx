import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { HistoryTab } from './history-tab';
import { t } from './homey';
import { Navigation, type Place, type Tab } from './navigation';
import { OverviewTab } from './overview/overview-tab';
import { Toasts } from './parts/toasts';
import { PreferencesTab } from './preferences/preferences-tab';
import { QueuePage } from './queue/queue-page';

const TABS: readonly Tab[] = ['queues', 'history', 'settings'];

export function Page(): JSX.Element {
  const [place, go] = useState<Place>({ tab: 'queues' });
  // Kept here, so that the list is as it was left when the user comes back from a queue.
  const [filter, setFilter] = useState({ search: '', offset: 0 });
  const { tab, queue } = place;

  useLayoutEffect(() => {
    window.scrollTo(0, 0);
    // The button that led here may be gone. A screen reader then starts at the new title.
    if (document.activeElement === document.body) document.querySelector('h1')?.focus();
  }, [tab, queue]);

  return (
    <Navigation.Provider value={{ place, go }}>
      {tab === 'queues' && queue !== undefined ? <QueuePage key={queue} name={queue} /> : (
        <>
          <header class="homey-header fq-header">
            <h1 class="homey-title" tabIndex={-1}>Flow Queues</h1>
            <nav class="fq-tabs">
              {TABS.map((id) => (
                <button type="button" class="hy-nostyle fq-tab" aria-current={id === tab} onClick={() => go({ tab: id })}>
                  {t(`pages.tab.${id}`)}
                </button>
              ))}
            </nav>
          </header>
          <main>
            {tab === 'queues' && <OverviewTab filter={filter} onFilter={setFilter} />}
            {tab === 'history' && <HistoryTab key={queue} queue={queue} />}
            {tab === 'settings' && <PreferencesTab />}
          </main>
        </>
      )}
      <Toasts />
    </Navigation.Provider>
  );
}
