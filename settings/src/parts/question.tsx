import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../homey';
import { Button } from './button';

interface Props {
  /** Says what will happen. */
  question: string;
  /** The label of the button that does it. */
  yes: string;
  onYes(): unknown;
}

/** Asks in place, because Homey's frame may block a dialog. `onClose` follows either answer. */
export function Question({ question, yes, onYes, onClose }: Props & { onClose(): void }): JSX.Element {
  async function agree(): Promise<void> {
    await onYes();
    onClose();
  }
  return (
    <div class="fq-why fq-question" role="alert">
      <p class="fq-text">{question}</p>
      <div class="fq-buttons">
        <Button onPress={onClose}>{t('pages.do.cancel')}</Button>
        <Button look="danger" onPress={agree}>{yes}</Button>
      </div>
    </div>
  );
}

/** A button that asks first. */
export function CarefulButton({ label, disabled, ...props }: Props & { label: string; disabled?: boolean }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <Button look="danger" disabled={disabled} onPress={() => setAsking(!isAsking)}>{label}</Button>
      {isAsking && <Question {...props} onClose={() => setAsking(false)} />}
    </>
  );
}
