import type { JSX } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import { messageOf, t } from '../homey';
import { Navigation } from '../navigation';
import { Question } from './question';
import { toast } from './toasts';

interface Props {
  id: string;
  label: string;
  hint?: string;
  value: string;
  placeholder?: string;
  /** Labels by value. They make the field a dropdown. */
  choices?: Readonly<Record<string, string>>;
  /** Gives a warning for a value that is only saved once the user has agreed. */
  warn?(value: string): string | null;
  save(value: string): Promise<unknown>;
}

/** What the user typed. It stands until it is saved and the app's own value has come back. */
interface Draft {
  text: string;
  stage: 'typing' | 'warned' | 'saving' | 'saved' | 'refused';
  error?: string;
}

/** Takes the focus when a button elsewhere leads to this field. */
function useArrival(id: string): void {
  const { place } = useContext(Navigation);
  useEffect(() => {
    const control = place.field === id ? document.getElementById(id) : null;
    control?.closest('details')?.setAttribute('open', '');
    control?.focus();
    control?.scrollIntoView({ block: 'center' });
  }, [place, id]);
}

/** One setting. Each is saved by itself, so that a refusal belongs to exactly one field. */
export function Field({ id, label, hint, value, placeholder, choices, warn, save }: Props): JSX.Element {
  const [draft, setDraft] = useState<Draft | null>(null);
  const valueAtSave = useRef(value);
  useArrival(id);

  const isSettled = draft === null || (draft.stage === 'saved' && value !== valueAtSave.current);
  const text = isSettled ? value : draft.text;

  function commit(typed: string): void {
    if (warn?.(typed)) setDraft({ text: typed, stage: 'warned' });
    else send(typed);
  }

  function send(typed: string): void {
    const saving: Draft = { text: typed, stage: 'saving' };
    const settle = (outcome: Partial<Draft>): void => setDraft((now) => (now === saving ? { ...saving, ...outcome } : now));
    valueAtSave.current = value;
    setDraft(saving);
    save(typed).then(() => settle({ stage: 'saved' }), (error) => {
      settle({ stage: 'refused', error: messageOf(error) });
      // Leaving a field saves it, and that may have been by leaving the page that it is on.
      if (!document.getElementById(id)) toast(messageOf(error), 'danger');
    });
  }

  useEffect(() => {
    if (draft?.stage !== 'saved') return undefined;
    const timer = setTimeout(() => setDraft(null), 3000);
    return () => clearTimeout(timer);
  }, [draft]);

  const isUnsaved = draft?.stage === 'typing' || draft?.stage === 'refused';
  const shared = { id, value: text, 'aria-invalid': draft?.stage === 'refused', 'aria-describedby': `${id}-error ${id}-hint` };
  return (
    <div class="homey-form-group fq-field">
      <label class="homey-form-label" for={id}>{label}</label>
      {choices ? (
        <select class="homey-form-select" {...shared} onChange={({ currentTarget }) => commit(currentTarget.value)}>
          {Object.entries(choices).map(([choice, name]) => <option value={choice}>{name}</option>)}
        </select>
      ) : (
        <input
          class="homey-form-input" type="text" autocomplete="off" autocapitalize="off" spellcheck={false} enterkeyhint="done"
          placeholder={placeholder} {...shared}
          onInput={({ currentTarget }) => setDraft({ text: currentTarget.value, stage: 'typing' })}
          onKeyDown={({ key }) => key === 'Enter' && isUnsaved && commit(text)}
          onBlur={() => draft?.stage === 'typing' && commit(text)}
        />
      )}
      <span class="fq-field-state" aria-live="polite">
        {draft?.stage === 'saved' && t('pages.saved')}
        {isUnsaved && (
          <button type="button" class="hy-nostyle fq-link" tabIndex={-1} onClick={() => commit(text)}>
            {t('pages.do.save')}
          </button>
        )}
      </span>
      <p id={`${id}-error`} class="fq-hint fq-text fq-toned fq-danger" role="alert">{draft?.error}</p>
      <p id={`${id}-hint`} class="fq-hint">{hint}</p>
      {draft?.stage === 'warned' && (
        <Question
          question={warn?.(text) ?? ''} yes={t('pages.do.save_anyway')} onYes={() => send(text)}
          onClose={() => setDraft((now) => (now === draft ? null : now))}
        />
      )}
    </div>
  );
}
