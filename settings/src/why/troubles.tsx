import type { JSX } from 'preact';
import type { Overview } from '../../../lib/pages/views';
import { api, t } from '../homey';
import { Notice } from '../parts/notice';
import { CarefulButton } from '../parts/question';

/** The devices that would not switch off. Water may be running, so these stand above all else. */
export function Troubles({ troubles }: Pick<Overview, 'troubles'>): JSX.Element {
  return (
    <>
      {troubles.map(({ deviceId, name, queue, error }) => (
        <Notice key={deviceId} look={['danger', 'alert']} title={t('pages.trouble.title', { name })}>
          <p class="fq-text">{t('pages.trouble.why')} {queue && t('pages.trouble.queue', { queue })}</p>
          <p class="fq-current fq-text" dir="auto">{error}</p>
          <div class="fq-buttons">
            <CarefulButton
              label={t('pages.do.give_up')} question={t('pages.trouble.question', { name })} yes={t('pages.do.confirm_give_up')}
              onYes={() => api('POST', '/runs/give-up', { device: deviceId })}
            />
          </div>
        </Notice>
      ))}
    </>
  );
}
