import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon';

interface Props {
  title: string;
  hint?: string;
  /** For a list, whose rows reach the edges. */
  flush?: boolean;
  children: ComponentChildren;
}

export function Section({ title, hint, flush = false, children }: Props): JSX.Element {
  return (
    <section class="fq-section" aria-label={title}>
      <h2 class="fq-heading">{title}</h2>
      <div class={flush ? 'fq-card' : 'fq-card fq-padded'}>
        {hint && <p class="fq-hint">{hint}</p>}
        {children}
      </div>
    </section>
  );
}

/** A card that starts closed, for what few people need. */
export function Fold({ title, children }: Pick<Props, 'title' | 'children'>): JSX.Element {
  return (
    <details class="fq-card fq-fold">
      <summary class="fq-row"><h2 class="fq-grow fq-name">{title}</h2><Icon name="forward" /></summary>
      <div class="fq-padded">{children}</div>
    </details>
  );
}
