import type { App } from '../../homey/app';
import { fold } from '../../input/names';
import { isTimed } from '../../queue/deadlines';
import type { EndedEvent, QueueEvent, StartedEvent } from '../../queue/events';
import { DEFAULT_LIMITS } from '../../queue/limits';
import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import type { Audience } from './audience';
import { TRIGGER_CARDS } from './trigger';

/** Older news is not sprung on a new Flow. */
const DELIVERED_WITHIN_MS = 3_600_000;
/** By then Homey has asked of each Flow whether a trigger is for it. */
const ASKED_WITHIN_MS = 3000;

/** A start that no Flow has taken yet. */
interface Start {
  readonly message: Message;
  readonly at: number;
  /** Null when no saved Flow could match. One that could may be switched off, or have a tag that names another queue. */
  readonly firedAt: number | null;
  /** Some Flow listened to another trigger of the queue, so the message may have done its job. */
  hadAudience: boolean;
  cancelReport?: () => void;
}

export interface UnheardParts extends Pick<App, 'homey' | 'queues' | 'notices'> {
  audience: Audience;
}

/** Follows each message from its start until a Flow takes its `message_processing`, and acts when none does. */
export class Unheard {
  /** By message id. */
  private readonly starts = new Map<string, Start>();
  /** Folded names, the most recent last. */
  private readonly polled = new Set<string>();
  private readonly listeners: Array<(message: Message) => void> = [];

  constructor(private readonly parts: UnheardParts) {
    parts.audience.onTaken = (id) => this.forget(id);
    parts.audience.onRead = (wasEdited) => this.deliverToNewFlows(wasEdited);
  }

  /** Whether this processing message has not reached any Flow. */
  has(message: Message): boolean {
    const start = this.starts.get(message.id);
    return start !== undefined && this.parts.queues.clock.now() >= (start.firedAt ?? -Infinity) + ASKED_WITHIN_MS;
  }

  deliver(message: Message): void {
    if (this.has(message)) this.parts.queues.redeliver(message);
  }

  /** Tells of each message that has ended unheard, always after the engine has told of its end. */
  onEnded(listener: (message: Message) => void): void {
    this.listeners.push(listener);
  }

  /** A Flow or a script fetches the messages of this queue itself. */
  notePolled(queueName: string): void {
    const foldedName = fold(queueName.trim());
    this.polled.delete(foldedName);
    this.polled.add(foldedName);
    const [oldest = ''] = this.polled;
    if (this.polled.size > DEFAULT_LIMITS.queues) this.polled.delete(oldest);
  }

  /** Such a queue needs no Flow that listens. */
  isExempt(queue: Queue): boolean {
    return queue.config.gate !== null || this.polled.has(queue.foldedName);
  }

  /** Inside the change, while the queue still has the settings under which the message ran. */
  note(event: QueueEvent): void {
    if (event.type === 'started' && event.message.kind === 'message') this.noteStart(event);
    else if (event.type === 'ended') this.noteEnd(event);
  }

  report(message: Message, cause: 'unheard' | 'rejected'): void {
    const { homey, notices } = this.parts;
    this.forget(message.id);
    notices.tell(`triggers.${cause}`, message.queue.foldedName, { queue: message.queue.name });
    Promise.resolve().then(() => this.listeners.forEach((listener) => listener(message))).catch((error) => homey.error(error));
  }

  private noteStart({ message, again }: StartedEvent): void {
    const { audience, queues } = this.parts;
    const { id, queue: { foldedName } } = message;
    const now = queues.clock.now();
    const at = (again ? this.starts.get(id)?.at : undefined) ?? now;
    const start = { message, at, firedAt: audience.hears('message_processing', foldedName) ? now : null, hadAudience: false };
    this.starts.set(id, start);
    audience.whenCurrent(() => {
      start.hadAudience = TRIGGER_CARDS.some((card) => card !== 'message_processing' && audience.hears(card, foldedName));
      // The reading found a Flow, which gets the trigger after all.
      if (start.firedAt === null && audience.hears('message_processing', foldedName)) this.forget(id);
    });
  }

  private noteEnd({ message, ending }: EndedEvent): void {
    const { audience, queues } = this.parts;
    const { id, queue } = message;
    const start = this.starts.get(id);
    if (!start) return;
    const endedUnmarked = ending.outcome === 'handled' ? isTimed(message) : ending.reason === 'time_limit';
    audience.whenCurrent(() => {
      if (!this.starts.has(id)) return;
      if (!endedUnmarked || this.isExempt(queue) || start.hadAudience || audience.hears(`message_${ending.outcome}`, queue.foldedName)) {
        this.forget(id);
      } else if (this.has(message)) {
        this.report(message, 'unheard');
      } else {
        start.cancelReport = queues.clock.after(ASKED_WITHIN_MS, () => this.report(message, 'unheard'));
      }
    });
  }

  private forget(id: string): void {
    this.starts.get(id)?.cancelReport?.();
    this.starts.delete(id);
  }

  /** What was fired in vain is only worth another try when a Flow was edited. */
  private deliverToNewFlows(wasEdited: boolean): void {
    const { audience, queues } = this.parts;
    for (const { message, at, firedAt } of [...this.starts.values()]) {
      const isDue = queues.clock.now() - at <= DELIVERED_WITHIN_MS && !this.isExempt(message.queue);
      const mayBeHeard = (firedAt === null || wasEdited) && audience.hears('message_processing', message.queue.foldedName);
      if (isDue && mayBeHeard) this.deliver(message);
    }
  }
}
