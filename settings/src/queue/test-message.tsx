import type { JSX } from 'preact';
import { runCard } from '../actions';
import { t } from '../homey';
import { EntryLine } from '../parts/entry-line';
import { Fold } from '../parts/section';
import { toast } from '../parts/toasts';

/** It is timed, so that whatever a Flow switches on for it is switched off again. */
const SECONDS = 5;

export function TestMessage({ queue }: { queue: string }): JSX.Element {
  const example = t('pages.queue.test_example');

  async function place(text: string): Promise<void> {
    await runCard('message_place_timed', { queue, message: text || example, seconds: SECONDS });
    toast(t('pages.history.placed', { queue }));
  }

  return (
    <Fold title={t('pages.queue.test')}>
      <p class="fq-hint">{t('pages.queue.test_hint', { seconds: SECONDS })}</p>
      <EntryLine label={t('pages.queue.test')} placeholder={example} button={t('pages.do.place')} onEnter={place} />
    </Fold>
  );
}
