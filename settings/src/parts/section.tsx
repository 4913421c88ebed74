import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon';

interface Props {
  title: string;
  hint?: string;
  /** For rows or folds, which reach the edges. */
  flush?: boolean;
  /** Stands beside the title. */
  action?: ComponentChildren;
  children: ComponentChildren;
}

export function Section({ title, hint, flush = false, action, children }: Props): JSX.Element {
  return (
    <section class="fq-section" aria-label={title}>
      <div class="fq-spread fq-heading"><h2>{title}</h2>{action}</div>
      <div class={flush ? 'fq-card' : 'fq-card fq-padded'}>
        {hint && <p class="fq-hint">{hint}</p>}
        {children}
      </div>
    </section>
  );
}

/** A row of a section that opens at a tap. */
export function Fold({ title, hint, children }: Pick<Props, 'title' | 'hint' | 'children'>): JSX.Element {
  return (
    <details class="fq-fold">
      <summary class="fq-row">
        <div class="fq-grow"><h3 class="fq-name">{title}</h3>{hint && <p class="fq-hint">{hint}</p>}</div>
        <Icon name="forward" />
      </summary>
      <div class="fq-padded">{children}</div>
    </details>
  );
}
