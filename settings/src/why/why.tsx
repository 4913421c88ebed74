import type { JSX } from 'preact';
import type { Cause } from '../../../lib/pages/diagnosis';
import type { QueueRow } from '../../../lib/pages/views';
import { useFlows } from '../check';
import { countdown } from '../format';
import { t } from '../homey';
import { useGo } from '../navigation';
import { Button } from '../parts/button';
import { endOf } from '../state';
import { type Fixes, fixesFor } from './fixes';

interface Props {
  cause: Cause;
  row: QueueRow;
  elapsed: number;
  /** Shown after the cause's own buttons. */
  also?: Fixes;
}

function explanationOf({ cause, row, elapsed }: Props): string {
  const { closest } = row;
  const seconds = endOf(cause, row);
  const tags = { time: countdown((seconds ?? 0) - elapsed), name: closest?.name ?? '', count: row.activeCount };
  const text = (...keys: Array<string | false | null>): string => keys.flatMap((key) => (key ? t(`pages.why.${key}`, tags) : [])).join(' ');

  if (cause === 'unheard') return closest?.alike ? text(cause, 'alike') : text(cause, 'add_flow', closest && 'closest');
  if (cause === 'paused') return row.gate ? text('gate') : text(cause, row.pausedBy === 'pattern' && 'by_pattern');
  if (cause === 'closed') return text(cause, row.closedBy === 'pattern' && 'by_pattern');
  if (cause === 'mark' || cause === 'stuck') return text(cause, seconds !== null && 'time_limit');
  if (cause === 'places' || cause === 'retrying') return text(cause, seconds !== null && `${cause}_ends`);
  return text(cause);
}

/** `lead` makes the first button the main one. */
export function FixButtons({ fixes, lead }: { fixes: Fixes; lead: boolean }): JSX.Element {
  return (
    <div class="fq-buttons">
      {Object.entries(fixes).map(([id, fix], index) => fix && (
        <Button key={id} look={lead && index === 0 ? 'primary' : 'secondary'} onPress={fix}>{t(`pages.do.${id}`)}</Button>
      ))}
    </div>
  );
}

/** The advice fits the Flow. A standard one starts its cards together, so a mark in it would come at once. */
function WhyStuck(props: Props): JSX.Element {
  const { row, also } = props;
  const flows = useFlows(row.name)?.filter(({ enabled }) => enabled) ?? [];
  const marking = flows.find(({ marks }) => marks);
  const listening = flows.filter(({ roles }) => roles.includes('listens'));
  const flow = marking ?? listening.find(({ advanced }) => advanced) ?? listening[0];
  const kind = flow?.advanced ? 'advanced' : 'standard';
  const advice = t(`pages.advice.${(marking && 'marks') ?? (flow && kind) ?? 'unknown'}`, { flow: flow?.name ?? '' });
  const { auto_handle, time_limit } = fixesFor('stuck', row, useGo());
  return (
    <div class="fq-why">
      <p class="fq-text">{explanationOf(props)} {advice}</p>
      {/* Handling automatically would cut short a Flow that takes its time and then marks. */}
      <FixButtons fixes={{ ...marking ? { time_limit } : { auto_handle }, ...also }} lead />
    </div>
  );
}

/** One reason why a queue is not moving, in plain words, with the buttons that mend it. */
export function Why(props: Props): JSX.Element {
  const { cause, row, also } = props;
  const go = useGo();
  if (cause === 'stuck') return <WhyStuck {...props} />;
  // A wait that ends by itself is not something to be urged out of.
  const lead = cause === row.problem || cause === 'paused' || cause === 'closed';
  return (
    <div class="fq-why">
      <p class="fq-text">{explanationOf(props)}</p>
      <FixButtons fixes={{ ...fixesFor(cause, row, go), ...also }} lead={lead} />
    </div>
  );
}
