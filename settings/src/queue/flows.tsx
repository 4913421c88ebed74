import type { JSX } from 'preact';
import { useCheck, useFlows } from '../check';
import { dotted } from '../format';
import { t } from '../homey';
import { Section } from '../parts/section';

/** The Flows that place in a queue, listen to it and steer it. */
export function Flows({ queue }: { queue: string }): JSX.Element | null {
  const flows = useFlows(queue);
  const source = useCheck()?.source;
  if (!flows || !source) return null;
  return (
    <Section title="Flows" flush>
      {flows.length === 0 && <p class="fq-empty">{t(source === 'flows' ? 'pages.flows.none' : 'pages.flows.unknown')}</p>}
      <ul class="fq-list">
        {flows.map(({ name, roles, enabled }) => (
          <li class="fq-row">
            <div class="fq-grow">
              <p class="fq-text" dir="auto">{name}</p>
              <p class="fq-hint">{dotted(...roles.map((role) => t(`pages.flows.${role}`)))}</p>
            </div>
            {!enabled && <span class="fq-count fq-warning">{t('pages.flows.off')}</span>}
          </li>
        ))}
      </ul>
    </Section>
  );
}
