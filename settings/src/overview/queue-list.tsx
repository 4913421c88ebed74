import type { JSX } from 'preact';
import type { QueueRow } from '../../../lib/pages/views';
import { useGo } from '../navigation';
import { Badge, Icon } from '../parts/icon';
import { QueueSummary } from '../parts/queue-summary';
import { lookOf } from '../state';
import { endingsOf } from '../why/fixes';
import { Why } from '../why/why';

function Row({ row, elapsed }: { row: QueueRow; elapsed: number }): JSX.Element {
  const go = useGo();
  const { problem } = row;
  const { handled } = endingsOf(row.name, row.active.find(({ cause }) => cause === problem));
  return (
    <li>
      <button type="button" class="hy-nostyle fq-row" onClick={() => go({ tab: 'queues', queue: row.name })}>
        <Badge look={lookOf(row)} />
        <QueueSummary row={row} elapsed={elapsed} />
        <Icon name="forward" />
      </button>
      {problem && <Why cause={problem} row={row} elapsed={elapsed} also={{ handled }} />}
    </li>
  );
}

export function QueueList({ rows, elapsed }: { rows: QueueRow[]; elapsed: number }): JSX.Element {
  return <ul class="fq-list">{rows.map((row) => <Row key={row.name} row={row} elapsed={elapsed} />)}</ul>;
}
