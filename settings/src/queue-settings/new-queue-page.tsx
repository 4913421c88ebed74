import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { QueueView } from '../../../lib/pages/views';
import type { Settings } from '../../../lib/queue/settings';
import { configure } from '../actions';
import { api, t, withQuery } from '../homey';
import { useGo } from '../navigation';
import { EntryLine } from '../parts/entry-line';
import { BackHeader } from '../parts/header';
import { Icon } from '../parts/icon';
import { Section } from '../parts/section';
import { summaryOf } from './setting-text';

/** They only fill in settings. Each ends a plain message by itself, so that none can get stuck. */
const STARTING_POINTS = {
  announcements: { auto_handle: 10, gap: 1, expiry: 300 },
  devices: { auto_handle: 0, gap: 0.25, auto_attempts: 3, retry_delay: 2 },
  watering: { auto_handle: 600, persist: true, at_once: 1 },
  digest: { auto_handle: 0, gap: 2, quiet_hours: '22:00-07:00' },
  quota: { auto_handle: 0, persist: true, quota: 10, quota_period: 3600 },
  blank: {},
} satisfies Record<string, Partial<Settings>>;

export function NewQueuePage(): JSX.Element {
  const go = useGo();
  const [[chosen, settings], choose] = useState<[string, Partial<Settings>]>(['announcements', STARTING_POINTS.announcements]);
  const example = t(`pages.new.${chosen}.name`);

  async function create(typed: string): Promise<void> {
    const found = await api<QueueView>('GET', withQuery('/overview/queue', { name: typed.trim() || example }));
    const { name: queue, ownSettings, waiting, processing } = found;
    if (Object.keys(ownSettings).length > 0 || waiting > 0 || processing) throw new Error(t('pages.new.exists', { queue }));
    await configure(queue, settings);
    go({ tab: 'queues', queue });
  }

  return (
    <>
      <BackHeader title={t('pages.new.title')} />
      <main>
        <Section title={t('pages.new.purpose')} flush>
          <ul class="fq-list">
            {Object.entries(STARTING_POINTS).map(([id, itsSettings]) => (
              <li>
                <button type="button" class="hy-nostyle fq-row" aria-pressed={id === chosen} onClick={() => choose([id, itsSettings])}>
                  <span class="fq-radio"><Icon name="check" /></span>
                  <span class="fq-grow fq-stack">
                    <span class="fq-name">{t(`pages.new.${id}.title`)}</span>
                    <span class="fq-hint">{t(`pages.new.${id}.hint`)}</span>
                    {id === chosen && <span class="fq-hint fq-toned fq-active">{summaryOf(itsSettings)}</span>}
                  </span>
                </button>
              </li>
            ))}
          </ul>
        </Section>
        <Section title={t('pages.new.name')} hint={t('pages.new.name_hint')}>
          <EntryLine label={t('pages.new.name')} placeholder={example} button={t('pages.do.create')} onEnter={create} />
        </Section>
      </main>
    </>
  );
}
