import type { Home } from '../home';
import type { CardType } from '../manifest';
import { show } from '../values';
import { checkArguments } from './arguments';
import type { CardStep, FlowDefinition, Step } from './definition';
import { at, checkShape, PlacedError, Shape } from './place';
import { tagsIn } from './tags';

const FLOW: Shape = {
  name: 'text', advanced: 'true or false', trigger: 'an object', conditions: 'a list', actions: 'a list', else: 'a list', onError: 'a list',
};
const CARD: Shape = { card: 'text', args: 'an object' };
const STEP: Record<CardType, Shape> = {
  trigger: CARD,
  condition: { ...CARD, not: 'true or false', onError: 'a list' },
  action: { ...CARD, delay: 'a number of seconds', as: 'text', onError: 'a list' },
};

/** Refuses a Flow that Homey's editor would not save, and gives a copy with its devices looked up. */
export function checkFlow(home: Home, flow: FlowDefinition, place: string): FlowDefinition {
  checkShape(place, flow, FLOW, ['trigger']);

  function needAdvanced(where: string, what: string): void {
    if (!flow.advanced) throw new PlacedError(where, `${what}, so the Flow needs "advanced": true`);
  }

  /** Adds the tags that the card gives to `tags`. */
  function checkCard(where: string, type: CardType, step: CardStep, tags: Set<string>): CardStep {
    checkShape(where, step, STEP[type], ['card']);
    const card = at(where, () => home.flows.manifestOf(type, step.card));
    const args = at(where, () => checkArguments(card, step.args ?? {}, 'typed', home.devices));
    at(where, () => card.check?.(args, home));

    const unknown = Object.values(args).flatMap(tagsIn).find((tag) => !tags.has(tag));
    if (unknown !== undefined && type !== 'trigger') {
      throw new PlacedError(where, `there is no tag ${show(unknown)} here. There are: ${[...tags].join(', ') || 'none'}`);
    }
    if (type === 'action' && card.tokens?.length) needAdvanced(where, `${card.id} returns tags`);
    const onError = checkErrorBranch(where, step.onError, tags);
    card.tokens?.forEach(({ name }) => tags.add(step.as ? `${step.as}.${name}` : name));
    return { ...step, args, onError };
  }

  function checkSteps(where: string, type: CardType, steps: Step[] | undefined, tags: Set<string>): Step[] {
    return (steps ?? []).map((step, i) => (typeof step === 'function' ? step : checkCard(`${where}[${i}]`, type, step, tags)));
  }

  function checkErrorBranch(where: string, steps: Step[] | undefined, tags: Set<string>): Step[] | undefined {
    if (steps) needAdvanced(where, '"onError" is an error branch');
    return steps && checkSteps(`${where}.onError`, 'action', steps, new Set([...tags, 'error']));
  }

  const tags = new Set(home.flows.variables.keys());
  return {
    ...flow,
    trigger: checkCard(`${place}.trigger`, 'trigger', flow.trigger, tags),
    conditions: checkSteps(`${place}.conditions`, 'condition', flow.conditions, tags),
    else: checkSteps(`${place}.else`, 'action', flow.else, new Set(tags)),
    actions: checkSteps(`${place}.actions`, 'action', flow.actions, tags),
    onError: checkErrorBranch(place, flow.onError, tags),
  };
}
