import type { JSX } from 'preact';
import type { Overview } from '../../../lib/pages/views';
import { number } from '../format';
import { t } from '../homey';
import { Section } from '../parts/section';

const SERIES = ['placed', 'handled', 'failed'] as const;

/** A bar for each minute: what was placed behind, what was handled and what failed in front. */
export function TrafficChart({ traffic }: Pick<Overview, 'traffic'>): JSX.Element {
  const minutes = traffic.placed.map((placed, minute) => {
    const failed = traffic.failed[minute] ?? 0;
    return { placed, handled: (traffic.handled[minute] ?? 0) + failed, failed };
  });
  const peak = Math.max(...minutes.flatMap(({ placed, handled }) => [placed, handled]));
  const peakText = t('pages.traffic.peak', { count: number(peak) });

  return (
    <Section title={t('pages.traffic.title')}>
      <dl class="fq-stats">
        {SERIES.map((series) => (
          <div>
            <dt class="fq-hint"><i class={`fq-key fq-${series}`} />{t(`pages.count.${series}`)}</dt>
            <dd>{number(traffic[series].reduce((sum, count) => sum + count, 0))}</dd>
          </div>
        ))}
      </dl>
      <div class="fq-chart" role="img" aria-label={`${t('pages.traffic.title')}, ${peakText}`}>
        {minutes.map((minute) => (
          <span>
            {SERIES.map((series) => minute[series] > 0 && (
              <i class={`fq-${series}`} style={{ height: `${(100 * minute[series]) / peak}%` }} />
            ))}
          </span>
        ))}
      </div>
      <p class="fq-hint fq-spread" aria-hidden><span>{peak > 0 && peakText}</span><span>{t('pages.traffic.now')}</span></p>
    </Section>
  );
}
