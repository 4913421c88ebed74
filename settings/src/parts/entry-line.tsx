import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { messageOf } from '../homey';
import { Button } from './button';

interface Props {
  label: string;
  placeholder: string;
  button: string;
  /** A rejection is shown below the line. */
  onEnter(text: string): Promise<unknown>;
}

/** A line to type in, with the button that acts on it. */
export function EntryLine({ label, placeholder, button, onEnter }: Props): JSX.Element {
  const [text, setText] = useState('');
  const [error, setError] = useState('');
  const errorId = useId();

  function enter(): void {
    setError('');
    onEnter(text).catch((refusal) => setError(messageOf(refusal)));
  }

  return (
    <>
      <div class="fq-inline">
        <input
          class="homey-form-input" type="text" autocomplete="off" autocapitalize="off" enterkeyhint="go"
          placeholder={placeholder} value={text} aria-label={label} aria-describedby={errorId}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && enter()}
        />
        <Button look="primary" onPress={enter}>{button}</Button>
      </div>
      <p id={errorId} class="fq-hint fq-text fq-toned fq-danger" role="alert">{error}</p>
    </>
  );
}
