import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { HistoryRow } from '../../../lib/pages/views';
import type { MessageStatus } from '../../../lib/queue/status';
import { api, t, withQuery } from '../homey';
import { textOf } from '../state';
import { Button } from './button';

/** About what three lines hold on a phone. */
const SHORT_CHARACTERS = 90;

/** The start of a message, and for a long one a link that opens all of it. */
export function MessageText({ queue, message }: { queue: string; message: MessageStatus | HistoryRow }): JSX.Element {
  const [whole, setWhole] = useState<string | null>(null);
  const text = textOf({ ...message, message: whole ?? message.message });
  const isLong = text.length > SHORT_CHARACTERS || text.split('\n').length > 3;

  async function toggle(): Promise<void> {
    const path = withQuery('/overview/message', { name: queue, id: message.id });
    setWhole(whole === null ? (await api<{ message: string }>('GET', path)).message : null);
  }

  return (
    <div>
      <p class={`fq-text fq-message ${isLong && whole === null ? 'fq-clamp' : ''}`} dir="auto">{text}</p>
      {isLong && <Button look="link" onPress={toggle}>{t(whole === null ? 'pages.do.read_all' : 'pages.do.read_less')}</Button>}
    </div>
  );
}
