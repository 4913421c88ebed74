import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { number } from '../format';
import { api, t, withQuery } from '../homey';
import { EntryLine } from '../parts/entry-line';
import { Question } from '../parts/question';
import { Fold } from '../parts/section';
import { toast } from '../parts/toasts';

const NAMES_SHOWN = 5;

/** Forgets empty queues by name or pattern, after showing which ones that would be. */
export function ForgetFold(): JSX.Element {
  const [found, setFound] = useState<{ queue: string; names: string[] } | null>(null);

  async function find(queue: string): Promise<void> {
    setFound(null);
    const names = await api<string[]>('GET', withQuery('/queues/forgettable', { name: queue }));
    if (names.length === 0) throw new Error(t('pages.forget.none'));
    setFound({ queue, names });
  }

  async function forget(queue: string): Promise<void> {
    const { forgotten } = await api<{ forgotten: number }>('POST', '/queues/forget', { queue });
    toast(t('pages.forget.done', { count: number(forgotten) }));
  }

  const listed = (names: string[]): string => [...names.slice(0, NAMES_SHOWN), ...names.length > NAMES_SHOWN ? ['…'] : []].join(', ');
  return (
    <Fold title={t('pages.forget.title')}>
      <p class="fq-hint">{t('pages.forget.hint')}</p>
      <EntryLine label={t('pages.forget.label')} placeholder={t('pages.forget.example')} button={t('pages.do.find')} onEnter={find} />
      {found && (
        <Question
          question={t('pages.forget.question', { count: number(found.names.length), names: listed(found.names) })}
          yes={t('pages.do.confirm_forget')} onYes={() => forget(found.queue)} onClose={() => setFound(null)}
        />
      )}
    </Fold>
  );
}
