import { CardStep, chainsOf, FlowDefinition, Step } from '../flows/definition';
import { uuidOf } from '../ids';
import type { Values } from '../values';
import { CardContext, cardJson, spanJson } from './card-json';

interface SavedFlow {
  id: string;
  name: string;
  enabled: boolean;
  definition: FlowDefinition;
}

/** The tags that a card can use, each with Homey's reference to it. */
type Tags = Map<string, string>;

function fieldsOf(step: Step): Partial<CardStep> {
  return typeof step === 'function' ? {} : step;
}

function standardCards(definition: FlowDefinition, context: CardContext): Values {
  const { trigger, conditions = [], actions = [], else: otherwise = [] } = definition;
  const action = (group: string) => (step: Step): Values => (
    { duration: null, ...cardJson(step, context), group, delay: spanJson(fieldsOf(step).delay) }
  );
  return {
    trigger: cardJson(trigger, context),
    conditions: conditions.map((step) => ({ ...cardJson(step, context), group: 'group1', inverted: fieldsOf(step).not === true })),
    actions: [...actions.map(action('then')), ...otherwise.map(action('else'))],
  };
}

/** Lays an Advanced Flow out as cards and edges. Each `add` function gives the keys that an edge to its first card holds. */
function canvas({ id, definition }: SavedFlow, context: CardContext): Values {
  const cards: Record<string, Values> = {};

  function place(type: string, fields: Values): [key: string, card: Values] {
    const count = Object.keys(cards).length;
    const key = uuidOf(id, count);
    const card = { type, ...fields, x: count * 400, y: 0 };
    cards[key] = card;
    return [key, card];
  }

  function connect(card: Values, output: string, keys: string[]): void {
    if (keys.length > 0) card[output] = keys;
  }

  function withTagsOf(type: 'trigger' | 'action', key: string, step: Step, tags: Tags): Tags {
    const { card, as } = fieldsOf(step);
    const names = card ? context.tagsOf(type, card) : [];
    return new Map([...tags, ...names.map((name) => [as ? `${as}.${name}` : name, `${type}::${key}::${name}`] as const)]);
  }

  function addCard(type: string, step: Step, tags: Tags, onError: Step[] | undefined): [key: string, card: Values] {
    const [key, card] = place(type, cardJson(step, context, tags));
    connect(card, 'outputError', addActions(fieldsOf(step).onError ?? onError, new Map([...tags, ['error', `card::${key}::error`]])));
    return [key, card];
  }

  function addDelay(seconds: number, next: string[]): string[] {
    const [key, card] = place('delay', { args: { delay: spanJson(seconds) } });
    connect(card, 'outputSuccess', next);
    return [key];
  }

  function addActions([step, ...later]: Step[] = [], tags: Tags, onError?: Step[]): string[] {
    if (!step) return [];
    const { card: name, args, delay = 0 } = fieldsOf(step);
    if (name === 'homey:wait' && typeof args?.seconds === 'number') return addDelay(delay + args.seconds, addActions(later, tags, onError));
    const [key, card] = addCard('action', step, tags, onError);
    connect(card, 'outputSuccess', addActions(later, withTagsOf('action', key, step, tags), onError));
    return delay ? addDelay(delay, [key]) : [key];
  }

  for (const { trigger, conditions = [], actions, else: otherwise, onError } of chainsOf(definition)) {
    const [key, first] = trigger.card === 'homey:manual' ? place('start', {}) : place('trigger', cardJson(trigger, context, new Map()));
    const tags = withTagsOf('trigger', key, trigger, new Map());
    const ifFalse = addActions(otherwise, tags, onError);
    connect(first, 'outputSuccess', conditions.reduceRight((ifTrue: string[], step) => {
      const [conditionKey, card] = addCard('condition', step, tags, onError);
      card.inverted = fieldsOf(step).not === true;
      connect(card, 'outputTrue', ifTrue);
      connect(card, 'outputFalse', ifFalse);
      return [conditionKey];
    }, addActions(actions, tags, onError)));
  }
  return cards;
}

/** A Flow as `GET /api/manager/flow/flow` or `…/advancedflow` gives it. */
export function flowJson(flow: SavedFlow, context: CardContext): Values {
  const { id, name, enabled, definition } = flow;
  return {
    id,
    name,
    enabled,
    folder: null,
    triggerable: chainsOf(definition).some(({ trigger }) => trigger.card === 'homey:manual'),
    ...context.version === 1 && { broken: false },
    ...definition.advanced ? { cards: canvas(flow, context) } : standardCards(definition, context),
  };
}
