import type { JSX } from 'preact';
import type { QueueView } from '../../../lib/pages/views';
import { ago, number } from '../format';
import { t } from '../homey';
import { useGo } from '../navigation';
import { Icon } from '../parts/icon';
import { Section } from '../parts/section';

export function Counters({ queue: { name, counts, refusal }, elapsed }: { queue: QueueView; elapsed: number }): JSX.Element {
  const go = useGo();
  return (
    <Section title={t('pages.queue.counters')} flush>
      <div class="fq-padded">
        <dl class="fq-stats">
          {Object.entries(counts).map(([id, count]) => (id !== 'unheard' || count > 0) && (
            <div><dt class="fq-hint">{t(`pages.count.${id}`)}</dt><dd>{number(count)}</dd></div>
          ))}
        </dl>
        {refusal && (
          <p class="fq-hint fq-text">{t('pages.queue.refusal', { ago: ago(refusal.ago + elapsed), reason: refusal.text })}</p>
        )}
      </div>
      <button type="button" class="hy-nostyle fq-row fq-ruled" onClick={() => go({ tab: 'history', queue: name })}>
        <span class="fq-grow fq-name">{t('pages.tab.history')}</span><Icon name="forward" />
      </button>
    </Section>
  );
}
