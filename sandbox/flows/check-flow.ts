import type { CardType } from '../manifest';
import { messageOf, show } from '../values';
import type { CardStep, Chain, FlowDefinition, Step } from './definition';
import type { RunHome } from './flow-run';
import { at, checkShape, PlacedError, Shape } from './place';
import { tagsIn } from './tags';

const CHAIN: Shape = { trigger: 'an object', conditions: 'a list', actions: 'a list', else: 'a list', onError: 'a list' };
const FLOW: Shape = { name: 'text', advanced: 'true or false', enabled: 'true or false', ...CHAIN, also: 'a list' };
const CARD: Shape = { card: 'text', args: 'an object', caption: 'text' };
const STEP: Record<CardType, Shape> = {
  trigger: CARD,
  condition: { ...CARD, not: 'true or false', onError: 'a list' },
  action: { ...CARD, delay: 'a number of seconds', as: 'text', onError: 'a list' },
};

/** Refuses a Flow that Homey's editor would not save, and gives a copy with its devices looked up and its choices picked. */
export async function checkFlow(flows: RunHome['flows'], flow: FlowDefinition, place: string): Promise<FlowDefinition> {
  checkShape(place, flow, FLOW, ['trigger']);

  function needAdvanced(where: string, what: string): void {
    if (!flow.advanced) throw new PlacedError(where, `${what}, so the Flow needs "advanced": true`);
  }

  /** Adds the tags that the card gives to `tags`. */
  async function checkCard(where: string, type: CardType, step: CardStep, tags: Set<string>): Promise<CardStep> {
    checkShape(where, step, STEP[type], ['card']);
    const card = at(where, () => flows.cards.manifestOf(type, step.card));
    const args = await flows.cards.save(card, step.args ?? {}).catch((error) => {
      throw new PlacedError(where, messageOf(error));
    });

    const unknown = Object.values(args).flatMap(tagsIn).find((tag) => !tags.has(tag));
    if (unknown !== undefined && type !== 'trigger') {
      throw new PlacedError(where, `there is no tag ${show(unknown)} here. There are: ${[...tags].join(', ') || 'none'}`);
    }
    if (type === 'action' && card.tokens?.length) needAdvanced(where, `${card.id} returns tags`);
    const onError = await checkErrorBranch(where, step.onError, tags);
    card.tokens?.forEach(({ name }) => tags.add(step.as ? `${step.as}.${name}` : name));
    return { ...step, args, ...onError && { onError } };
  }

  async function checkSteps(where: string, type: CardType, steps: Step[] | undefined, tags: Set<string>): Promise<Step[]> {
    const checked = [];
    for (const [i, step] of (steps ?? []).entries()) {
      checked.push(typeof step === 'function' ? step : await checkCard(`${where}[${i}]`, type, step, tags));
    }
    return checked;
  }

  async function checkErrorBranch(where: string, steps: Step[] | undefined, tags: Set<string>): Promise<Step[] | undefined> {
    if (steps) needAdvanced(where, '"onError" is an error branch');
    return steps && checkSteps(`${where}.onError`, 'action', steps, new Set([...tags, 'error']));
  }

  async function checkChain(where: string, chain: Chain): Promise<Chain> {
    const tags = new Set(flows.variables.keys());
    return {
      trigger: await checkCard(`${where}.trigger`, 'trigger', chain.trigger, tags),
      conditions: await checkSteps(`${where}.conditions`, 'condition', chain.conditions, tags),
      else: await checkSteps(`${where}.else`, 'action', chain.else, new Set(tags)),
      actions: await checkSteps(`${where}.actions`, 'action', chain.actions, tags),
      onError: await checkErrorBranch(where, chain.onError, tags),
    };
  }

  const first = await checkChain(place, flow);
  const also = [];
  for (const [i, chain] of (flow.also ?? []).entries()) {
    needAdvanced(place, '"also" adds triggers');
    checkShape(`${place}.also[${i}]`, chain, CHAIN, ['trigger']);
    also.push(await checkChain(`${place}.also[${i}]`, chain));
  }
  return { ...flow, ...first, also };
}
