import type { JSX } from 'preact';
import { t } from '../homey';
import { Section } from '../parts/section';

/** A Flow card as the editor draws it. What stands in [brackets] is filled in by the user. */
function FlowCard({ part, text }: { part: 'when' | 'then'; text: string }): JSX.Element {
  return (
    <p class="fq-flow-card">
      <b class="fq-hint">{t(`pages.first.${part}`)}</b>
      <span>{t(`pages.first.${text}`).split(/[[\]]/).map((piece, index) => (index % 2 ? <mark>{piece}</mark> : piece))}</span>
    </p>
  );
}

export function FirstFlow(): JSX.Element {
  return (
    <>
      <div class="fq-welcome">
        <div class="fq-welcome-art" aria-hidden><i /><i /><i /></div>
        <h2 class="homey-title">{t('pages.first.title')}</h2>
        <p class="fq-text">{t('pages.first.intro')}</p>
      </div>
      <Section title={t('pages.first.step_1')}>
        <FlowCard part="when" text="ring" />
        <FlowCard part="then" text="place" />
      </Section>
      <Section title={t('pages.first.step_2')}>
        <FlowCard part="when" text="processing" />
        <FlowCard part="then" text="say" />
      </Section>
      <p class="fq-hint fq-footnote">{t('pages.first.outro')}</p>
    </>
  );
}
