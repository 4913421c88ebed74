import type { JSX } from 'preact';
import type { QueueRow } from '../../../lib/pages/views';
import { number } from '../format';
import { t } from '../homey';
import { lookOf, stateOf, textOf } from '../state';

function messageLine({ processing, activeCount, next }: QueueRow): string | null {
  if (!processing) return next && t('pages.message.next', { message: textOf(next) });
  const message = textOf(processing);
  return activeCount > 1 ? t('pages.message.and_more', { message, count: number(activeCount - 1) }) : message;
}

/** A queue's name, count, state and current message, for a row of the overview or the widget. */
export function QueueSummary({ row, elapsed }: { row: QueueRow; elapsed: number }): JSX.Element {
  const message = messageLine(row);
  return (
    <span class="fq-grow fq-summary">
      <span class="fq-summary-title">
        <bdi class="fq-name">{row.name}</bdi>
        {row.waiting > 0 && <span class="fq-count">{t('pages.waiting', { count: number(row.waiting) })}</span>}
      </span>
      <span class={`fq-hint fq-toned fq-${lookOf(row)[0]}`}>{stateOf(row, elapsed)}</span>
      {message && <span class="fq-hint fq-line"><bdi>{message}</bdi></span>}
    </span>
  );
}
