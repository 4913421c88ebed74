import type { Admission } from '../../queue/context';
import type { EndedEvent, Ending, QueueEvent, StartedEvent } from '../../queue/events';
import { isDeviceJob } from '../../queue/kinds';
import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import type { QueueManager } from '../../queue/queue-manager';
import { messageTags, processingTags } from '../tags';
import type { Audience } from './audience';
import type { Permit } from './line';
import type { Lines } from './lines';
import type { Details, Outbox } from './outbox';
import type { RejectedStarts } from './rejected-starts';
import { MINUTE_MS } from './shares';
import type { TriggerCardId } from './trigger';

export interface AnnouncerParts {
  queues: QueueManager;
  audience: Audience;
  lines: Lines;
  outbox: Outbox;
  rejectedStarts: RejectedStarts;
}

/** Of a run or a card's command, Flows hear only that it was not delivered. One that a newer command overtook is no loss. */
function endingForFlows({ message: { kind }, ending }: EndedEvent): Ending | null {
  if (kind === 'message') return ending;
  if (kind === 'card_command' && ending.reason === 'expired') return { outcome: 'failed', reason: 'error' };
  return isDeviceJob(kind) && ending.outcome === 'failed' && ending.reason !== 'replaced' ? ending : null;
}

/** Says which triggers each event of the engine gives, and lets a message start only when its triggers can be fired. */
export class Announcer implements Admission {
  /** From the yes of `admit` to the `started` that follows. */
  private permit: Permit | null = null;
  /** Busy queues of which Flows hear neither that nor the idle, because the backlog is full. */
  private readonly untold = new Set<string>();
  private readonly startedAt = new WeakMap<Message, number>();

  constructor(private readonly parts: AnnouncerParts) {
    for (const type of ['busy', 'started', 'stuck', 'ended', 'idle'] as const) parts.queues.on(type, () => parts.outbox.fire());
  }

  admit({ queue, kind, options }: Message): boolean {
    const { audience, lines, queues } = this.parts;
    const { foldedName } = queue;
    const becomesBusy = queue.nextStartSaysBusy;
    const wanted = [
      becomesBusy && 'queue_busy',
      kind === 'message' && 'message_processing',
      becomesBusy && lines.backlog.isFullOfStates && 'queue_idle',
    ] as const;
    const cards = wanted.filter((card) => card !== false).filter((card) => audience.hears(card, foldedName));
    lines.endHold(foldedName);
    this.untold.delete(foldedName);
    if (cards.length === 0 && !lines.find(foldedName)) return true;

    const line = lines.obtain(foldedName);
    // Behind all the idles that wait, so that they leave faster than new ones come.
    if (cards.includes('queue_idle')) line.crowdedUntil = queues.clock.now() + MINUTE_MS;
    this.permit = line.admit(cards, kind !== 'message' || options.urgent);
    return this.permit !== null;
  }

  withdraw(foldedName: string): void {
    this.parts.lines.find(foldedName)?.withdraw();
  }

  note(event: QueueEvent): void {
    if (event.type === 'busy') this.noteBusy(event.queue);
    else if (event.type === 'started') this.noteStart(event);
    else if (event.type === 'stuck') this.post('queue_stuck', event.message.queue, () => ({ tags: messageTags(event.message) }));
    else if (event.type === 'ended') this.noteEnd(event);
    else if (event.type === 'idle') this.noteIdle(event.queue);
  }

  private noteBusy(queue: Queue): void {
    const { lines } = this.parts;
    const { foldedName } = queue;
    lines.busy.add(foldedName);
    lines.endHold(foldedName);
    // A turn that is taken because the queue is free has not asked, and cannot be slowed down.
    if (!this.permit && lines.backlog.isFullOfStates && !lines.find(foldedName)) {
      this.untold.add(foldedName);
      return;
    }
    this.permit ??= lines.find(foldedName)?.startUnasked() ?? null;
    if (!this.permit?.isStillBusy) this.post('queue_busy', queue, () => ({ tags: { queue: queue.name } }));
  }

  private noteStart(event: StartedEvent): void {
    const { message } = event;
    this.parts.outbox.open(message.queue);
    if (message.kind === 'message') {
      this.startedAt.set(message, this.parts.queues.clock.now());
      this.post('message_processing', message.queue, () => {
        return { tags: processingTags(event), onRejected: (error) => this.parts.rejectedStarts.tryAgain(event, error) };
      });
    }
    this.permit = null;
  }

  private noteEnd(event: EndedEvent): void {
    const { message } = event;
    const ending = endingForFlows(event);
    if (!ending) return;
    const { outcome, reason } = ending;
    this.post(`message_${outcome}`, message.queue, () => {
      const lastedMs = this.parts.queues.clock.now() - (this.startedAt.get(message) ?? -Infinity);
      return { tags: { ...messageTags(message), ...(reason && { reason }) }, lastedMs };
    });
  }

  private noteIdle(queue: Queue): void {
    this.parts.lines.busy.delete(queue.foldedName);
    if (!this.untold.delete(queue.foldedName)) this.post('queue_idle', queue, () => ({ tags: { queue: queue.name } }));
  }

  private post(card: TriggerCardId, queue: Queue, describe: () => Details): void {
    this.parts.outbox.open(queue);
    this.parts.outbox.post(card, queue, describe, this.permit?.uses.get(card));
  }
}
