import type { MessageStatus } from '../../lib/queue/status';
import { api, t } from './homey';
import { Button } from './parts/button';
import { toast } from './parts/toasts';
import { textOf } from './state';

/** Does what the Flow card with this id does. */
export function runCard(card: string, args: object): Promise<unknown> {
  return api('POST', `/actions/${card}`, args);
}

export function configure(queue: string, settings: object): Promise<unknown> {
  return api('PUT', '/queue/settings', { queue, settings });
}

/** Brings a message back from the history, into its own queue or into `to`. */
export async function placeAgain(id: string, queue: string, to?: string): Promise<void> {
  const { accepted } = await api<{ accepted: boolean }>('POST', '/history/place', { id, to });
  toast(t(accepted ? 'pages.history.placed' : 'pages.history.skipped', { queue: to ?? queue }));
}

/** Says which message was removed, and offers the way back. */
export function tellRemoved(queue: string, message: MessageStatus): void {
  const undo = <Button look="link" onPress={() => placeAgain(message.id, queue)}>{t('pages.history.place_again')}</Button>;
  toast(t('pages.message.removed', { message: textOf(message) }), 'quiet', message.kind === 'message' && undo);
}
