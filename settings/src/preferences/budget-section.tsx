import type { JSX } from 'preact';
import type { AppSettings } from '../../../lib/api/views';
import { DEFAULT_BUDGET } from '../../../lib/cards/triggers/budget';
import { dotted, number } from '../format';
import { api, t } from '../homey';
import { Field } from '../parts/field';
import { Section } from '../parts/section';

export function BudgetSection({ settings: { budget, triggers } }: { settings: AppSettings }): JSX.Element {
  const inUse = triggers.cards.filter(({ card, lastMinute }) => lastMinute > 0 || card === 'message_processing');
  const backlog = dotted(
    triggers.backlog > 0 && t('pages.budget.backlog', { count: number(triggers.backlog) }),
    triggers.dropped > 0 && t('pages.notice.dropped', { count: number(triggers.dropped) }),
  );
  return (
    <Section title={t('pages.budget.title')} hint={t('pages.budget.hint')}>
      <h3 class="fq-name">{t('pages.budget.in_use')}</h3>
      {inUse.map(({ card, lastMinute }) => (
        <div key={card}>
          <p class="fq-hint fq-spread">
            <span id={card}>{t(`pages.budget.card.${card}`)}</span>
            <span>{t('pages.budget.used', { used: number(lastMinute), budget: number(budget.per_minute) })}</span>
          </p>
          <progress class="fq-meter" max={budget.per_minute} value={lastMinute} aria-labelledby={card} />
        </div>
      ))}
      {backlog && <p class="fq-hint fq-toned fq-warning">{backlog}</p>}
      <div class="fq-fields fq-pairs">
        {(['per_second', 'per_minute'] as const).map((id) => (
          <Field
            id={id}
            label={t(`pages.budget.${id}`)}
            value={budget[id] === DEFAULT_BUDGET[id] ? '' : String(budget[id])}
            placeholder={t('pages.default', { value: DEFAULT_BUDGET[id] })}
            save={(typed) => api('PUT', '/settings/budget', { [id]: typed.trim() || 'default' })}
          />
        ))}
      </div>
    </Section>
  );
}
