import type { JSX } from 'preact';
import type { ActiveRow, QueueRow } from '../../../lib/pages/views';
import { countdown, dotted, duration } from '../format';
import { t } from '../homey';
import { MessageText } from '../parts/message-text';
import { Notice } from '../parts/notice';
import { LOOKS, titleOf } from '../state';
import { endingsOf } from '../why/fixes';
import { FixButtons, Why } from '../why/why';

function Current({ queue, message, elapsed }: { queue: string; message: ActiveRow; elapsed: number }): JSX.Element {
  const { running, attempts, cause } = message;
  const left = cause === 'command' || cause === 'switching_off' ? null : message.timeLeft ?? message.endsIn;
  return (
    <div class="fq-current">
      <MessageText queue={queue} message={message} />
      <p class="fq-hint">
        {dotted(
          t('pages.message.running', { time: duration(running + elapsed) }),
          left !== null && t('pages.left', { time: countdown(left - elapsed) }),
          attempts > 1 && t('pages.message.attempt', { attempts }),
        )}
      </p>
      {left !== null && <progress class="fq-meter" max={running + left} value={running + elapsed} aria-hidden />}
      <FixButtons fixes={endingsOf(queue, message)} lead={false} />
    </div>
  );
}

/** What the queue is doing, and each reason why it does no more. */
export function Causes({ queue, elapsed }: { queue: QueueRow; elapsed: number }): JSX.Element {
  const { name, causes, active } = queue;
  if (causes.length === 0) {
    return <Notice look={LOOKS.idle} title={t('pages.state.idle')}><p class="fq-text">{t('pages.why.idle')}</p></Notice>;
  }
  return (
    <>
      {causes.map((cause) => (
        <Notice key={cause} look={LOOKS[cause]} title={titleOf(cause, queue)}>
          {active.map((message) => message.cause === cause && (
            <Current key={message.id} queue={name} message={message} elapsed={elapsed} />
          ))}
          <Why cause={cause} row={queue} elapsed={elapsed} />
        </Notice>
      ))}
    </>
  );
}
