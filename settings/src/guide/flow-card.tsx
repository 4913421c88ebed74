import type { JSX } from 'preact';
import { inLanguage, t } from '../homey';

/** A card's title as the manifest has it, so that the guide shows what the Flow editor shows. */
type Title = Readonly<Record<string, string>>;

export interface Card {
  part: 'when' | 'and' | 'then';
  /** One of this app's cards, or the id of a text for one of Homey's own. */
  title: Title | string;
  /** The ids of the texts to fill in, where they differ from the argument's name. */
  args?: Readonly<Record<string, string>>;
}

/** A Flow card as the editor draws it, with an example in each argument. */
export function FlowCard({ job, card: { part, title, args } }: { job: string; card: Card }): JSX.Element {
  const text = typeof title === 'string' ? t(`pages.guide.${job}.${title}`) : inLanguage(title);
  const example = (argument: string): string => t(`pages.guide.${job}.${args?.[argument] ?? argument}`);
  return (
    <p class="fq-flow-card">
      <b class="fq-hint">{t(`pages.guide.${part}`)}</b>
      <span>
        {/* A condition's title holds both its forms, as in !{{is|is not}}. */}
        {text.replace(/!\{\{(.*?)\|.*?\}\}/g, '$1').split(/\[\[|\]\]/).map((piece, index) => (index % 2 ? <mark>{example(piece)}</mark> : piece))}
      </span>
    </p>
  );
}
