import type { CardType } from '../manifest';
import type { Values } from '../values';

/** One card in a Flow. */
export interface CardStep {
  card: string;
  args?: Values;
  /** How the card that a built-in one stands in for reads on a Homey. Only the guide's pictures use it. */
  caption?: string;
  /** Conditions: inverts the outcome. */
  not?: boolean;
  /** Actions: the seconds to wait first. */
  delay?: number;
  /** Advanced Flows: offers the tags that the card returns as `[[<as>.<tag>]]`. */
  as?: string;
  /** Advanced Flows: the actions that run when this card fails. */
  onError?: Step[];
}

/** In code, a function of the Flow's tags can stand in for a condition or an action. */
export type Step = CardStep | ((tags: Values) => unknown);

/** A trigger and the cards that follow it. */
export interface Chain {
  trigger: CardStep;
  conditions?: Step[];
  actions?: Step[];
  else?: Step[];
  /** Advanced Flows: the error branch of every card that has none of its own. */
  onError?: Step[];
}

export interface FlowDefinition extends Chain {
  name?: string;
  /** A standard Flow starts its actions together, an advanced one in sequence. */
  advanced?: boolean;
  /** False for a Flow that its user has switched off. */
  enabled?: boolean;
  /** Advanced Flows: further triggers on the same canvas, each with its own cards. */
  also?: Chain[];
}

export function chainsOf(flow: FlowDefinition): Chain[] {
  return [flow, ...flow.also ?? []];
}

function cardsIn(type: CardType, steps: Step[] = []): Array<[CardType, CardStep]> {
  return steps.flatMap((step) => (typeof step === 'function' ? [] : [[type, step], ...cardsIn('action', step.onError)]));
}

export function cardsOf(flow: FlowDefinition): Array<[CardType, CardStep]> {
  return chainsOf(flow).flatMap(({ trigger, conditions, actions = [], else: otherwise = [], onError = [] }) => [
    ...cardsIn('trigger', [trigger]), ...cardsIn('condition', conditions), ...cardsIn('action', [...actions, ...otherwise, ...onError]),
  ]);
}
