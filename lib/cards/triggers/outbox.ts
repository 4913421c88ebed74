import type { App } from '../../homey/app';
import type { Queue } from '../../queue/queue';
import { OWED_CARDS, type OwedTrigger } from '../../storage/owed-trigger';
import type { Use } from './allowance';
import type { Audience } from './audience';
import type { Line } from './line';
import type { Lines } from './lines';
import type { Trigger, TriggerCardId } from './trigger';

/** So many triggers wait for a reading that may find a new Flow. A clear of thousands should not cost memory for that chance. */
const MOST_IN_DOUBT = 500;

export type Details = Pick<Trigger, 'tags' | 'lastedMs' | 'onRejected'>;

export interface OutboxParts extends Pick<App, 'queues' | 'storage'> {
  audience: Audience;
  lines: Lines;
}

/** Collects the triggers of one change of the engine, and fires them once that change is saved. */
export class Outbox {
  /** The triggers of starts, which have their budget. */
  private readonly paid: Array<{ trigger: Trigger; use: Use }> = [];
  private readonly changed = new Set<Line>();
  private isSaved = true;
  private nextOrder = 0;
  private inDoubt = 0;

  constructor(private readonly parts: OutboxParts) {
    parts.queues.record(() => {
      this.isSaved = true;
      parts.lines.backlog.trim();
    });
  }

  /** A change is under way in this queue. Nothing is fired until its recorders have run. */
  open({ foldedName }: Queue): void {
    this.isSaved = false;
    const line = this.parts.lines.find(foldedName);
    if (line) this.changed.add(line);
  }

  /** `describe` is only called when a Flow may listen. */
  post(card: TriggerCardId, queue: Queue, describe: () => Details, use?: Use): void {
    const { audience } = this.parts;
    const isCurrent = audience.checkCurrent();
    const isHeard = audience.hears(card, queue.foldedName);
    if (!isHeard && (isCurrent || (this.inDoubt >= MOST_IN_DOUBT && audience.hasRead))) return;

    const details = describe();
    const owedCard = OWED_CARDS.find((id) => id === card);
    const owed = owedCard ? { card: owedCard, tags: details.tags } : null;
    const trigger = { ...details, card, foldedName: queue.foldedName, order: this.nextOrder++, owed };
    if (use) this.paid.push({ trigger, use });
    else if (isHeard) this.addToLine(trigger, queue);
    else this.postIfHeard(trigger, queue);
  }

  /** Triggers from before a restart, which go before all others of their queue. */
  restore(foldedName: string, triggers: readonly OwedTrigger[]): void {
    const { lines } = this.parts;
    const changed = triggers.map((owed, index) => lines.add({ ...owed, foldedName, order: index - triggers.length, owed }));
    for (const line of new Set(changed)) line.advance();
  }

  fire(): void {
    if (!this.isSaved) return;
    for (const { trigger, use } of this.paid.splice(0)) {
      // Saving may have taken a while, and Homey counts from now.
      use.at = this.parts.queues.clock.now();
      this.parts.lines.send(trigger);
    }
    for (const line of this.changed) {
      // A line that starts a message makes a new change, which fires the rest.
      if (!this.isSaved) return;
      this.changed.delete(line);
      line.advance();
    }
  }

  private addToLine(trigger: Trigger, queue: Queue): void {
    if (trigger.owed) this.parts.storage.owe(queue, trigger.owed);
    this.changed.add(this.parts.lines.add(trigger));
    this.parts.lines.backlog.trim();
  }

  /** The Flows are being reread. The triggers for Flows that are known do not wait for that. */
  private postIfHeard(trigger: Trigger, queue: Queue): void {
    const { audience, lines } = this.parts;
    const opposite = trigger.card === 'queue_busy' ? 'queue_idle' : 'queue_busy';
    const mayBeOvertaken = audience.hears(opposite, queue.foldedName);
    this.inDoubt++;
    audience.whenCurrent(() => {
      this.inDoubt--;
      if (!audience.hears(trigger.card, queue.foldedName) || (mayBeOvertaken && lines.isOutdated(trigger))) return;
      this.addToLine(trigger, queue);
      this.fire();
    });
  }
}
