import type { ComponentChildren, JSX } from 'preact';
import type { Tone } from '../state';
import { Badge, type IconName } from './icon';

interface Props {
  look: [Tone, IconName];
  title: string;
  children: ComponentChildren;
}

export function Notice({ look, title, children }: Props): JSX.Element {
  return (
    <section class={`fq-card fq-notice fq-${look[0]}`} aria-label={title}>
      <div class="fq-notice-title"><Badge look={look} /><h2 class="fq-name fq-text">{title}</h2></div>
      {children}
    </section>
  );
}
