import type { JSX } from 'preact';
import type { AppSettings } from '../../../lib/api/views';
import { type Budget, changeBudget, DEFAULT_BUDGET, REPORTED_LIMIT } from '../../../lib/cards/triggers/budget';
import { dotted, number } from '../format';
import { api, inLanguage, t } from '../homey';
import { Field } from '../parts/field';
import { Fold } from '../parts/section';
import { settingName } from '../queue-settings/setting-text';
import { TRIGGER_TITLES } from './trigger-titles';

function warningFor(budget: Budget, id: keyof Budget, typed: string): string | null {
  try {
    const wanted = changeBudget(budget, { [id]: typed })[id];
    return wanted > REPORTED_LIMIT[id] && wanted > budget[id] ? t(`pages.budget.past_${id}`, { limit: REPORTED_LIMIT[id] }) : null;
  } catch {
    // Saving it gives the app's own words for what is wrong.
    return null;
  }
}

export function BudgetFold({ settings: { budget, triggers } }: { settings: AppSettings }): JSX.Element {
  const inUse = triggers.cards.filter(({ card, lastMinute }) => lastMinute > 0 || card === 'message_processing');
  const backlog = dotted(
    triggers.backlog > 0 && t('pages.budget.backlog', { count: number(triggers.backlog) }),
    triggers.dropped > 0 && t('pages.notice.dropped', { count: number(triggers.dropped) }),
  );
  return (
    <Fold title={t('pages.budget.title')}>
      <p class="fq-hint">{t('pages.budget.hint')}</p>
      <h4 class="fq-name">{t('pages.budget.in_use')}</h4>
      {inUse.map(({ card, lastMinute }) => (
        <div key={card}>
          <p class="fq-hint fq-spread">
            <span id={card}>{inLanguage(TRIGGER_TITLES[card])}</span>
            <span>{t('pages.budget.used', { used: number(lastMinute), budget: number(budget.per_minute) })}</span>
          </p>
          <progress class="fq-meter" max={budget.per_minute} value={lastMinute} aria-labelledby={card} />
        </div>
      ))}
      {backlog && <p class="fq-hint fq-toned fq-warning">{backlog}</p>}
      <div class="fq-fields">
        {(['per_second', 'per_minute'] as const).map((id) => (
          <Field
            id={id}
            label={settingName(id)}
            value={budget[id] === DEFAULT_BUDGET[id] ? '' : String(budget[id])}
            placeholder={t('pages.default', { value: DEFAULT_BUDGET[id] })}
            warn={(typed) => warningFor(budget, id, typed)}
            save={(typed) => api('PUT', '/settings/budget', { [id]: typed.trim() || 'default' })}
          />
        ))}
      </div>
    </Fold>
  );
}
