import { isRecord } from '../homey/web-api/records';
import { fold } from '../input/names';
import type { Fields } from '../input/objects';
import { type Flow, toUse, type Use } from './uses';

const OUTPUTS = ['outputSuccess', 'outputTrue', 'outputFalse', 'outputError'];
/** The Queue tag of a trigger, and in an Advanced Flow that trigger's key. */
const QUEUE_TAG = /^\s*\[\[(?:trigger::(.+)::)?queue\]\]\s*$/;

function recordsIn(list: unknown): Fields[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

function argsOf(card: unknown): Fields {
  return isRecord(card) && isRecord(card.args) ? card.args : {};
}

/** A delay or a duration, which Homey saves as a number in text, and a multiplier. */
function isSet(span: unknown): boolean {
  return isRecord(span) ? Number(span.number) !== 0 : Boolean(span);
}

/** The cards of an Advanced Flow that can run: a card that no line leads to never does. */
function connectedCards(cards: Fields): Fields[] {
  const connected = new Set(Object.values(cards).filter(isRecord).filter(({ type }) => type === 'trigger' || type === 'start'));
  for (const card of connected) {
    const next = OUTPUTS.flatMap((output) => card[output]).map((key) => typeof key === 'string' && cards[key]);
    for (const one of next.filter(isRecord)) connected.add(one);
  }
  return [...connected];
}

/** Finds this app's cards in a Flow as the Web API gives it, in either dialect. What it does not understand, it skips. */
export class FlowJson {
  private readonly flow: Flow;

  constructor(private readonly owner: string, private readonly json: Fields) {
    const { name, enabled, cards } = json;
    this.flow = { name: typeof name === 'string' ? name : '', enabled: enabled !== false, advanced: isRecord(cards) };
  }

  get uses(): Use[] {
    const { cards } = this.json;
    const uses = isRecord(cards) ? connectedCards(cards).map((card) => this.useOf(card)) : this.standardUses();
    return uses.filter((use) => use !== null);
  }

  private standardUses(): Array<Use | null> {
    const { trigger, conditions, actions } = this.json;
    const listens = isRecord(trigger) ? this.useOf(trigger) : null;
    const together = recordsIn(actions).filter(({ group }) => group !== 'else');
    // This app's own cards take no time, so only those of others can still be at work.
    const isAtWork = together.some((card) => this.idOf(card) === null);

    return [listens, ...[...recordsIn(conditions), ...recordsIn(actions)].map((card): Use | null => {
      const use = this.useOf(card);
      if (!use || !isAtWork || !together.includes(card) || isSet(card.delay)) return use;
      if (use.card === 'queue_finish' && this.takesTurnIn(use.queue)) return { ...use, endsAtOnce: 'turn' };
      const ends = use.card === 'message_mark_handled' || use.card === 'queue_finish';
      return ends && listens?.card === 'message_processing' ? { ...use, endsAtOnce: 'message' } : use;
    })];
  }

  /** Behind an inverted condition, the Then cards run when another Flow has the turn. */
  private takesTurnIn(queue: string | null): boolean {
    return queue !== null && recordsIn(this.json.conditions).some((card) => {
      const use = card.inverted ? null : this.useOf(card);
      return use?.card.startsWith('turn_') && fold(use.queue ?? '') === fold(queue);
    });
  }

  private useOf(card: Fields): Use | null {
    const id = this.idOf(card);
    const args = argsOf(card);
    const duration = isSet(card.duration) ? card.duration : args.duration;
    return id === null ? null : toUse(this.flow, id, { ...args, duration, queue: this.withoutQueueTag(args.queue) });
  }

  /** Null for a card of another app. The older dialect keeps the owner apart from the id. */
  private idOf({ id, uri, ownerUri }: Fields): string | null {
    if (typeof id !== 'string') return null;
    if (id.startsWith(`${this.owner}:`)) return id.slice(this.owner.length + 1);
    return (ownerUri ?? uri) === this.owner ? id : null;
  }

  /** The Queue tag of one of this app's triggers stands for what that trigger listens to. */
  private withoutQueueTag(queue: unknown): unknown {
    const tag = typeof queue === 'string' ? QUEUE_TAG.exec(queue) : null;
    if (!tag) return queue;
    const { cards, trigger: onlyTrigger } = this.json;
    const trigger = isRecord(cards) ? cards[tag[1] ?? ''] : onlyTrigger;
    return isRecord(trigger) && this.idOf(trigger) !== null ? argsOf(trigger).queue : queue;
  }
}
