import type { Values } from '../values';

/** One card in a Flow. */
export interface CardStep {
  card: string;
  args?: Values;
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

export interface FlowDefinition {
  name?: string;
  /** A standard Flow starts its actions together, an advanced one in sequence. */
  advanced?: boolean;
  trigger: CardStep;
  conditions?: Step[];
  actions?: Step[];
  else?: Step[];
  /** Advanced Flows: the error branch of every card that has none of its own. */
  onError?: Step[];
}
