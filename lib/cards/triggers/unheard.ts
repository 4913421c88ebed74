import type { App } from '../../homey/app';
import { fold } from '../../input/names';
import { attemptTimes } from '../../queue/deadlines';
import type { EndedEvent, QueueEvent } from '../../queue/events';
import { DEFAULT_LIMITS } from '../../queue/limits';
import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import type { Audience } from './audience';

/** Older news is not sprung on a new Flow. */
const DELIVERED_WITHIN_MS = 3_600_000;

interface Start {
  readonly at: number;
  /** Some Flow listened to another trigger of the queue, so the message may have done its job. */
  hadAudience: boolean;
}

export interface UnheardParts extends Pick<App, 'homey' | 'queues' | 'notices'> {
  audience: Audience;
}

function endsByItself(message: Message): boolean {
  return attemptTimes(message, message.queue.settings).handled !== null;
}

/** Follows the messages that started while no Flow listened to `message_processing`. */
export class Unheard {
  private readonly starts = new Map<Message, Start>();
  /** Folded names, the most recent last. */
  private readonly polled = new Set<string>();
  private readonly listeners: Array<(message: Message) => void> = [];

  constructor(private readonly parts: UnheardParts) {
    parts.audience.onRead(() => this.deliverToNewFlows());
  }

  /** Whether this processing message has not reached any Flow. */
  has(message: Message): boolean {
    return this.starts.has(message);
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
    if (event.type === 'started' && event.message.kind === 'message') this.noteStart(event.message);
    else if (event.type === 'ended') this.noteEnd(event);
  }

  report(message: Message, cause: 'unheard' | 'rejected'): void {
    const { homey, notices } = this.parts;
    notices.tell(`triggers.${cause}`, message.queue.foldedName, { queue: message.queue.name });
    Promise.resolve().then(() => this.listeners.forEach((listener) => listener(message))).catch((error) => homey.error(error));
  }

  private noteStart(message: Message): void {
    const { audience, queues } = this.parts;
    const { foldedName } = message.queue;
    this.starts.delete(message);
    if (audience.hears('message_processing', foldedName)) return;
    const start = { at: queues.clock.now(), hadAudience: false };
    this.starts.set(message, start);
    audience.whenCurrent(() => {
      start.hadAudience = audience.hearsAny(foldedName);
      // The reading found a Flow, which gets the trigger after all.
      if (audience.hears('message_processing', foldedName)) this.starts.delete(message);
    });
  }

  private noteEnd({ message, ending }: EndedEvent): void {
    const start = this.starts.get(message);
    if (!start) return;
    this.starts.delete(message);
    const { audience } = this.parts;
    const { queue } = message;
    const ranOut = ending.outcome === 'handled' ? endsByItself(message) : ending.reason === 'time_limit';
    if (!ranOut || this.isExempt(queue)) return;
    audience.whenCurrent(() => {
      if (!start.hadAudience && !audience.hears(`message_${ending.outcome}`, queue.foldedName)) this.report(message, 'unheard');
    });
  }

  private deliverToNewFlows(): void {
    const { audience, queues } = this.parts;
    for (const [message, { at }] of [...this.starts]) {
      const isDue = queues.clock.now() - at <= DELIVERED_WITHIN_MS && !endsByItself(message) && !this.isExempt(message.queue);
      if (isDue && audience.hears('message_processing', message.queue.foldedName)) this.deliver(message);
    }
  }
}
