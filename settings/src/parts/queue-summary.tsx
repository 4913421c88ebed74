import type { JSX } from 'preact';
import type { QueueRow } from '../../../lib/pages/views';
import { number } from '../format';
import { t } from '../homey';
import { lookOf, stateOf, textOf } from '../state';

/** A queue's name, count, state and current message, for a row of the overview or the widget. */
export function QueueSummary({ row, elapsed }: { row: QueueRow; elapsed: number }): JSX.Element {
  const { processing, next, waiting } = row;
  const upcoming = next && t('pages.message.next', { message: textOf(next) });
  const message = processing ? textOf(processing) : upcoming;
  return (
    <span class="fq-grow fq-summary">
      <span class="fq-summary-title">
        <bdi class="fq-name fq-line">{row.name}</bdi>
        {waiting > 0 && <span class="fq-count">{t('pages.waiting', { count: number(waiting) })}</span>}
      </span>
      <span class={`fq-hint fq-toned fq-${lookOf(row)[0]}`}>{stateOf(row, elapsed)}</span>
      {message && <span class="fq-hint fq-line"><bdi>{message}</bdi></span>}
    </span>
  );
}
