import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { runCard } from '../actions';
import { messageOf, t } from '../homey';
import { Button } from '../parts/button';
import { Section } from '../parts/section';
import { toast } from '../parts/toasts';

export function TestMessage({ queue }: { queue: string }): JSX.Element {
  const [text, setText] = useState('');
  const [error, setError] = useState('');
  const example = t('pages.queue.test_example');

  function place(): void {
    setError('');
    runCard('message_place', { queue, message: text || example }).then(
      () => toast(t('pages.history.placed', { queue })),
      (refusal) => setError(messageOf(refusal)),
    );
  }

  return (
    <Section title={t('pages.queue.test')}>
      <div class="fq-inline">
        <input
          class="homey-form-input" type="text" autocomplete="off" enterkeyhint="send" placeholder={example} value={text}
          aria-label={t('pages.queue.test')} aria-describedby="test-error"
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && place()}
        />
        <Button look="primary" onPress={place}>{t('pages.do.place')}</Button>
      </div>
      <p id="test-error" class="fq-hint fq-text fq-toned fq-danger" role="alert">{error}</p>
    </Section>
  );
}
