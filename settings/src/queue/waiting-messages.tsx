import type { JSX } from 'preact';
import type { Page } from '../../../lib/pages/page';
import type { MessageStatus } from '../../../lib/queue/status';
import { runCard, tellRemoved } from '../actions';
import { ago, countdown, dotted, number } from '../format';
import { t } from '../homey';
import { IconButton } from '../parts/button';
import { MessageText } from '../parts/message-text';
import { Pager } from '../parts/pager';
import { Section } from '../parts/section';
import { textOf } from '../state';

interface Props {
  queue: string;
  page: Page<MessageStatus>;
  elapsed: number;
  onTurn(offset: number): void;
}

function detailsOf({ age, urgent, released, dueIn, key, count, source, timeLeft }: MessageStatus, elapsed: number): string {
  return dotted(
    ago(age + elapsed),
    timeLeft !== null && t('pages.left', { time: countdown(timeLeft) }),
    urgent && t('pages.message.urgent'),
    released && t('pages.message.released'),
    dueIn > 0 && t('pages.message.due', { time: countdown(dueIn - elapsed) }),
    // The key of a device's event is the app's own.
    key !== '' && source === '' && t('pages.message.key', { key }),
    count > 1 && t('pages.message.joined', { count: number(count) }),
  );
}

async function remove(queue: string, message: MessageStatus): Promise<void> {
  await runCard('message_dequeue', { queue, id: message.id });
  tellRemoved(queue, message);
}

export function WaitingMessages({ queue, page, elapsed, onTurn }: Props): JSX.Element | null {
  if (page.total === 0) return null;
  return (
    <Section title={t('pages.queue.waiting')} flush>
      <ol class="fq-list">
        {page.items.map((message, index) => (
          <li key={message.id} class="fq-row">
            <span class="fq-position fq-hint">{number(page.offset + index + 1)}</span>
            <div class="fq-grow">
              <MessageText queue={queue} message={message} />
              <p class="fq-hint fq-text">{detailsOf(message, elapsed)}</p>
            </div>
            <IconButton
              icon="cross"
              label={t('pages.do.remove', { message: textOf(message) })}
              onPress={() => remove(queue, message)}
            />
          </li>
        ))}
      </ol>
      <Pager page={page} onTurn={onTurn} />
    </Section>
  );
}
