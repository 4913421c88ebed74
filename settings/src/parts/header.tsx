import type { ComponentChildren, JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { t } from '../homey';
import { Navigation, type Place, TABS, useGo } from '../navigation';
import { Icon } from './icon';

function GuideLink(): JSX.Element {
  const go = useGo();
  return (
    <button type="button" class="hy-nostyle fq-link fq-header-link" onClick={() => go({ tab: 'guide' })}>
      <Icon name="help" />{t('pages.guide.link')}
    </button>
  );
}

export function TabsHeader({ current }: { current: Place['tab'] }): JSX.Element {
  const go = useGo();
  return (
    <header class="homey-header fq-header">
      <div class="fq-spread"><h1 class="homey-title" tabIndex={-1}>Flow Queues</h1><GuideLink /></div>
      <nav class="fq-tabs">
        {TABS.map((tab) => (
          <button type="button" class="hy-nostyle fq-tab" aria-current={tab === current} onClick={() => go({ tab })}>
            {t(`pages.tab.${tab}`)}
          </button>
        ))}
      </nav>
    </header>
  );
}

/** For a page that is reached from the list of queues. */
export function BackHeader({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  const { place, go } = useContext(Navigation);
  return (
    <header class="homey-header fq-header">
      <div class="fq-spread">
        <button type="button" class="hy-nostyle fq-link fq-header-link fq-back" onClick={() => go({ tab: 'queues' })}>
          <Icon name="back" />{t('pages.tab.queues')}
        </button>
        {place.tab !== 'guide' && <GuideLink />}
      </div>
      <h1 class="homey-title fq-text" tabIndex={-1}><bdi>{title}</bdi></h1>
      {children}
    </header>
  );
}
