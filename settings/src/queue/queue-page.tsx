import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { QueueView } from '../../../lib/pages/views';
import { configure } from '../actions';
import { t, withQuery } from '../homey';
import { BackHeader } from '../parts/header';
import { Loaded } from '../parts/loaded';
import { Section } from '../parts/section';
import { SettingsFields } from '../queue-settings/settings-fields';
import { useLive } from '../use-live';
import { Findings } from '../why/findings';
import { Troubles } from '../why/troubles';
import { Causes } from './causes';
import { Closing, Controls } from './controls';
import { Counters } from './counters';
import { Flows } from './flows';
import { TestMessage } from './test-message';
import { WaitingMessages } from './waiting-messages';

export function QueuePage({ name }: { name: string }): JSX.Element {
  const [offset, setOffset] = useState(0);
  const live = useLive<QueueView>(withQuery('/overview/queue', { name, offset }));
  return (
    <>
      <BackHeader title={name}>{live.data && <Controls queue={live.data} />}</BackHeader>
      <main>
        <Loaded live={live}>
          {(queue) => (
            <>
              <Troubles troubles={queue.troubles} />
              <Causes queue={queue} elapsed={live.elapsed} />
              <Findings queue={name} />
              <WaitingMessages page={queue.messages} queue={name} elapsed={live.elapsed} onTurn={setOffset} />
              <Flows queue={name} />
              <SettingsFields
                title={t('pages.queue.settings')} own={queue.ownSettings} inherited={queue.inheritedSettings}
                save={(id, typed) => configure(name, { [id]: typed })}
              />
              <Counters queue={queue} elapsed={live.elapsed} />
              <Section title={t('pages.queue.more')} flush><TestMessage queue={name} /><Closing queue={queue} /></Section>
            </>
          )}
        </Loaded>
      </main>
    </>
  );
}
