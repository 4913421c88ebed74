import type { App } from '../../homey/app';
import { failureOf, type Failure } from '../../homey/web-api/errors';
import type { EndedEvent } from '../../queue/events';
import type { Command } from './command';
import { whyUndelivered } from '../failures';
import { StoredForLater } from '../stored-for-later';
import type { Translator } from '../words';

/** These are no fault of one device. */
const OF_HOMEY: ReadonlyArray<Failure | null> = ['unreachable', 'forbidden', 'busy'];
/** A bridge without power must not fill the timeline with all its lamps. */
const NAMED_PER_ZONE = 3;

/** A driver can say so too, in its own words. */
function gotNoAnswer(homey: Translator, error: Error): boolean {
  return failureOf(error) === 'no_answer' || error.message === homey.__('routing.no_answer') || /timed? ?out/i.test(error.message);
}

/** Whether another attempt is useless, or could press a button twice. */
export function isFinal(homey: Translator, { isPress }: Command, error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return failureOf(error) === 'gone' || error.cause instanceof StoredForLater || (isPress && gotNoAnswer(homey, error));
}

/** Tells the user of the commands that did not arrive, unless the user removed them. */
export class UndeliveredNotices {
  private latestCard = { order: 0, failures: 0 };

  constructor(private readonly app: Pick<App, 'homey' | 'notices'>) {}

  tell({ device, zone, order }: Command, { message, ending }: EndedEvent, isOverruled: boolean): void {
    const { homey, notices } = this.app;
    const why = whyUndelivered(homey, ending, message.queue.name, isOverruled);
    if (!why || ending.reason === 'cleared' || ending.reason === 'cancelled') return;

    const tags = { device: device.name, command: message.text, reason: why.message };
    const failure = failureOf(why);
    if (OF_HOMEY.includes(failure)) {
      notices.tell('devices.undelivered', String(failure), tags);
      return;
    }
    if (this.latestCard.order !== order) this.latestCard = { order, failures: 0 };
    if (zone !== null && ++this.latestCard.failures > NAMED_PER_ZONE) notices.tell('devices.more_undelivered', zone, { zone });
    else notices.tell('devices.undelivered', device.id, tags);
  }
}
