import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { QueueRow } from '../../../lib/pages/views';
import { runCard } from '../actions';
import { number } from '../format';
import { t } from '../homey';
import { Button } from '../parts/button';

export function Controls({ queue: { name: queue, paused, closed, waiting, processing } }: { queue: QueueRow }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const count = waiting + (processing ? 1 : 0);
  const switches = [paused ? 'resume' : 'pause', closed ? 'open' : 'close'];

  async function clear(): Promise<void> {
    await runCard('queue_clear', { queue });
    setAsking(false);
  }

  return (
    <div class="fq-controls">
      <div class="fq-buttons">
        {switches.map((id) => <Button onPress={() => runCard(`queue_${id}`, { queue })}>{t(`pages.do.${id}`)}</Button>)}
        <Button look="danger" disabled={count === 0} onPress={() => setAsking(!isAsking)}>{t('pages.do.clear')}</Button>
      </div>
      <div role="alert">
        {isAsking && (
          <div class="fq-why">
            <p class="fq-text">{t(count === 1 ? 'pages.queue.clear_one' : 'pages.queue.clear', { count: number(count) })}</p>
            <div class="fq-buttons">
              <Button look="danger" onPress={clear}>{t('pages.do.confirm_clear')}</Button>
              <Button onPress={() => setAsking(false)}>{t('pages.do.cancel')}</Button>
            </div>
          </div>
        )}
      </div>
    </div>
  );
}
