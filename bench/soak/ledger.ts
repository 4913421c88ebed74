import type { Ending, QueueEvent } from '../../lib/queue/events';
import type { MessageKind } from '../../lib/queue/kinds';

type Outcome = Ending['outcome'];
type Ended = { outcome: Outcome; reason?: string | null };

/** The story of one message. */
export interface Entry {
  kind: MessageKind;
  text: string;
  queue: string;
  source: string;
  /** How often the engine has ended it, and how often a Flow has heard of that. */
  ended: number;
  heard: number;
  outcome?: Outcome;
  /** What Flows should hear of its ending. */
  news?: Outcome;
  lost?: boolean;
  /** How often a Flow has heard that a restart cut it short. */
  cutShort?: number;
  mayGoUnheard?: boolean;
}

/** Of a card's command or a run, Flows hear only that it was not delivered. One that a newer one overtook is no loss. */
function newsOf(kind: MessageKind, { outcome, reason }: Ended): Outcome | undefined {
  if (kind === 'message') return outcome;
  if (kind === 'card_command' && reason === 'expired') return 'failed';
  return (kind === 'card_command' || kind === 'run') && outcome === 'failed' && reason !== 'replaced' ? outcome : undefined;
}

/** What is wrong with a message's story, if anything. */
function faultOf({ ended, heard, news, lost, cutShort = 0, mayGoUnheard }: Entry): string | null {
  if (ended > 1 || heard > 1 || cutShort > 1) return 'ended twice';
  if (cutShort > 0 && !lost) return 'failed for a restart that it had ended before, or lived through';
  if (lost) return ended + heard > 0 ? 'came back after a restart, although it was in memory' : null;
  if (ended + heard === 0) return 'never ended';
  return news && heard === 0 && !mayGoUnheard ? 'ended without a trigger' : null;
}

/**
 * The books of one day, kept outside the app. They join three accounts: what the cards and routes said they had accepted,
 * what the engine says it placed and ended, and the endings that Flows heard of.
 */
export class Ledger {
  readonly totals = { accepted: 0, handled: 0, failed: 0, dequeued: 0, lost: 0, carriedOver: 0 };
  private readonly entries = new Map<string, Entry>();
  private readonly promised: string[] = [];

  /** `isPersistent` says by a queue's name what the user has asked for. The app is not asked. */
  constructor(private readonly isPersistent: (queue: string) => boolean, private readonly complain: (text: string) => void) {}

  /** A card or route has accepted this text, which is one line and unique. */
  promise(text: string): void {
    this.promised.push(text);
  }

  /** Takes an event of the engine. Device events, commands and turns are known in no other way. */
  follow(event: QueueEvent): void {
    if (event.type === 'placed') {
      const { id, kind, text, queue, options } = event.message;
      if (this.entries.has(id)) this.complain(`the id ${id} was given twice`);
      this.entries.set(id, { kind, text, queue: queue.name, source: options.source, ended: 0, heard: 0 });
    } else if (event.type === 'updated') {
      this.entryOf(event.message.id).text = event.message.text;
    } else if (event.type === 'ended') {
      this.end(event.message.id, event.ending);
    }
  }

  end(id: string, ending: Ended): void {
    const entry = this.entryOf(id);
    entry.ended += 1;
    entry.outcome = ending.outcome;
    entry.news = newsOf(entry.kind, ending);
  }

  /** A Flow has heard of an ending. */
  hear(outcome: Outcome, id: string, text: unknown): void {
    const entry = this.entryOf(id);
    // A device's own command fires a trigger only when its sender could not be told that it failed.
    if (entry.kind === 'command' && outcome === 'failed') return;
    entry.heard += 1;
    // What ends while the app starts is over before `follow` can listen.
    if (!entry.outcome) Object.assign(entry, { outcome, news: outcome });
    if (entry.news !== outcome || entry.text !== text) this.complain(`${id} reached a Flow with another outcome or text`);
  }

  /** A Flow has heard that the message was processing, in memory, when the power was cut. */
  hearCutShort(id: string): void {
    const entry = this.entryOf(id);
    entry.cutShort = (entry.cutShort ?? 0) + 1;
  }

  isOver(id: string): boolean {
    const { outcome, lost } = this.entryOf(id);
    return Boolean(outcome || lost);
  }

  latestCommandTo(device: string): Entry | undefined {
    return [...this.entries.values()].findLast(({ kind, source }) => kind === 'card_command' && source === device);
  }

  powerCut(): void {
    for (const entry of this.entries.values()) {
      const isPersistent = this.isPersistent(entry.queue);
      const isSaved = entry.kind === 'run' || (isPersistent && (entry.kind === 'message' || entry.kind === 'card_command'));
      // A persistent queue saves the triggers that it still owes.
      if (entry.outcome) entry.mayGoUnheard = !isPersistent;
      else if (isSaved) this.totals.carriedOver += 1;
      else entry.lost = true;
    }
  }

  /** Closes the books when the queues are empty, and gives the day's entries. */
  audit(): Entry[] {
    const entries = [...this.entries.values()];
    for (const [id, entry] of this.entries) {
      const fault = faultOf(entry);
      if (fault) this.complain(`the ${entry.kind} ${id} in "${entry.queue}" ${fault}`);
      else this.totals[entry.outcome ?? 'lost'] += 1;
    }
    const lines = new Set(entries.flatMap(({ text }) => text.split('\n')));
    for (const text of this.promised.splice(0)) {
      if (!lines.has(text)) this.complain(`"${text}" was accepted, but never placed`);
    }
    this.totals.accepted += entries.length;
    this.entries.clear();
    return entries;
  }

  private entryOf(id: string): Entry {
    if (!this.entries.has(id)) this.complain(`${id} turned up, but was not placed today`);
    return this.entries.get(id) ?? { kind: 'message', text: '', queue: '', source: '', ended: 0, heard: 0 };
  }
}
