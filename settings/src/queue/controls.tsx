import type { JSX } from 'preact';
import type { QueueRow } from '../../../lib/pages/views';
import { runCard } from '../actions';
import { number } from '../format';
import { t } from '../homey';
import { Button } from '../parts/button';
import { CarefulButton } from '../parts/question';
import { Fold } from '../parts/section';

export function Controls({ queue: { name: queue, paused, waiting, active } }: { queue: QueueRow }): JSX.Element {
  const count = waiting + active.length;
  const toggle = paused ? 'resume' : 'pause';
  const question = t(count === 1 ? 'pages.queue.clear_one' : 'pages.queue.clear', { count: number(count) });
  return (
    <div class="fq-controls fq-buttons">
      <Button onPress={() => runCard(`queue_${toggle}`, { queue })}>{t(`pages.do.${toggle}`)}</Button>
      <CarefulButton
        label={t('pages.do.clear')} disabled={count === 0} yes={t('pages.do.confirm_clear')}
        question={active.some(({ kind }) => kind === 'run') ? `${question} ${t('pages.queue.clear_runs')}` : question}
        onYes={() => runCard('queue_clear', { queue })}
      />
    </div>
  );
}

/** Far from the main buttons, because a closed queue makes every Flow that uses it fail. */
export function Closing({ queue: { name: queue, closed } }: { queue: QueueRow }): JSX.Element {
  const toggle = closed ? 'open' : 'close';
  return (
    <Fold title={t('pages.queue.closing')}>
      <p class="fq-hint">{t('pages.queue.closing_hint')}</p>
      <div class="fq-buttons">
        <Button look={closed ? 'secondary' : 'danger'} onPress={() => runCard(`queue_${toggle}`, { queue })}>{t(`pages.do.${toggle}`)}</Button>
      </div>
    </Fold>
  );
}
