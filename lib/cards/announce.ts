import type { App } from '../homey/app';
import { closestName } from '../input/closest-name';
import { QueueError } from '../input/errors';
import { fold, readName } from '../input/names';
import type { Fields } from '../input/objects';
import { pickedName } from '../input/picked';
import { isBlank, readMessageText } from '../input/text';
import { secondsToSpeak } from './speech';

/** The triggers on which a Flow can speak a message. One that only reports failures does not make it heard. */
export const SPEAKING_TRIGGERS = ['message_processing', 'message_handled'] as const;

async function checkIsHeard({ queues, triggers }: App, queue: string): Promise<void> {
  if (triggers.unheard.isExempt(queues.inspect(queue))) return;
  let names: string[] = [];
  // Homey may not have told of a new Flow, so a no is asked again.
  for (const fresh of [false, true]) {
    const listeners = await triggers.listeners({ fresh });
    if (SPEAKING_TRIGGERS.some((card) => listeners.hearsOn(card, queue))) return;
    ({ names } = listeners);
  }
  const closest = closestName(fold(queue), names)?.name;
  throw new QueueError(closest ? 'no_listener_but' : 'no_listener', { queue, closest });
}

/** Places a message that lasts as long as it takes to speak. */
export async function announce(app: App, { queue, message, urgent }: Fields): Promise<void> {
  const name = readName(pickedName(queue));
  const text = readMessageText(message);
  if (isBlank(text)) throw new QueueError('missing', { field: 'message' });
  await checkIsHeard(app, name);
  app.queues.placeOnce(name, text, { urgent, seconds: secondsToSpeak(text, app.queues.inspect(name).settings.speech_rate) });
}
