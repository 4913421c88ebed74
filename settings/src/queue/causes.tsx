import type { JSX } from 'preact';
import type { Cause } from '../../../lib/pages/diagnosis';
import type { QueueRow } from '../../../lib/pages/views';
import type { ProcessingStatus } from '../../../lib/queue/status';
import { dotted, duration } from '../format';
import { t } from '../homey';
import { Notice } from '../parts/notice';
import { LOOKS, textOf } from '../state';
import { Why } from '../why/why';

const OF_THE_MESSAGE: readonly Cause[] = ['stuck', 'mark', 'timed', 'turn', 'command', 'retrying'];

function Current({ message, elapsed }: { message: ProcessingStatus; elapsed: number }): JSX.Element {
  const { running, endsIn, attempts } = message;
  return (
    <div class="fq-current">
      <p class="fq-text" dir="auto">{textOf(message)}</p>
      <p class="fq-hint">
        {dotted(
          t('pages.message.running', { time: duration(running + elapsed) }),
          attempts > 1 && t('pages.message.attempt', { attempts }),
        )}
      </p>
      {endsIn !== null && <progress class="fq-meter" max={running + endsIn} value={running + elapsed} aria-hidden />}
    </div>
  );
}

/** What the queue is doing, and each reason why it does no more. */
export function Causes({ queue, elapsed }: { queue: QueueRow; elapsed: number }): JSX.Element {
  const { causes, processing } = queue;
  if (causes.length === 0) {
    return <Notice look={LOOKS.idle} title={t('pages.state.idle')}><p class="fq-text">{t('pages.why.idle')}</p></Notice>;
  }
  // A retry can also be held up by the budget or a restart.
  const withMessage = causes.find((cause) => OF_THE_MESSAGE.includes(cause)) ?? queue.activity;
  return (
    <>
      {causes.map((cause) => (
        <Notice key={cause} look={LOOKS[cause]} title={t(`pages.state.${cause}`)}>
          {processing && cause === withMessage && <Current message={processing} elapsed={elapsed} />}
          <Why cause={cause} row={queue} elapsed={elapsed} />
        </Notice>
      ))}
    </>
  );
}
