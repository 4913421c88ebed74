import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { QueueView } from '../../../lib/pages/views';
import { configure } from '../actions';
import { t, withQuery } from '../homey';
import { useGo } from '../navigation';
import { Icon } from '../parts/icon';
import { Loaded } from '../parts/loaded';
import { Fold } from '../parts/section';
import { SettingsFields } from '../queue-settings/settings-fields';
import { useLive } from '../use-live';
import { Causes } from './causes';
import { Controls } from './controls';
import { Counters } from './counters';
import { TestMessage } from './test-message';
import { WaitingMessages } from './waiting-messages';

export function QueuePage({ name }: { name: string }): JSX.Element {
  const go = useGo();
  const [offset, setOffset] = useState(0);
  const live = useLive<QueueView>(withQuery('/overview/queue', { name, offset }));
  return (
    <>
      <header class="homey-header fq-header">
        <button type="button" class="hy-nostyle fq-link fq-back" onClick={() => go({ tab: 'queues' })}>
          <Icon name="back" />{t('pages.tab.queues')}
        </button>
        <h1 class="homey-title fq-text" tabIndex={-1}><bdi>{name}</bdi></h1>
        {live.data && <Controls queue={live.data} />}
      </header>
      <main>
        <Loaded live={live}>
          {(queue) => (
            <>
              <Causes queue={queue} elapsed={live.elapsed} />
              <WaitingMessages page={queue.messages} queue={name} elapsed={live.elapsed} onTurn={setOffset} />
              <TestMessage queue={name} />
              <Counters queue={queue} elapsed={live.elapsed} />
              <Fold title={t('pages.queue.settings')}>
                <SettingsFields
                  own={queue.ownSettings}
                  inherited={queue.inheritedSettings}
                  save={(id, typed) => configure(name, id, typed)}
                />
              </Fold>
            </>
          )}
        </Loaded>
      </main>
    </>
  );
}
