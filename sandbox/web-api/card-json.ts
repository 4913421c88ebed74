import { HomeDevice } from '../devices/home-device';
import type { Step } from '../flows/definition';
import { renameTags } from '../flows/tags';
import { uuidOf } from '../ids';
import type { Values } from '../values';
import type { Dialect } from './dialect';

/** What a card's JSON depends on beyond the card. */
export interface CardContext extends Dialect {
  isVariable(name: string): boolean;
  /** The `flow` argument of Homey's card that starts a Flow. */
  flowCalled(name: unknown): Values;
  tagsOf(type: 'trigger' | 'action', card: string): string[];
}

/** Homey's form of a delay or a duration. */
export function spanJson(seconds: number | undefined): Values | null {
  return seconds ? { number: String(seconds), multiplier: 1 } : null;
}

function identify(step: Step, context: CardContext): { owner: string; name: string; args: Values } {
  if (typeof step === 'function') return { owner: 'homey:app:com.athom.homeyscript', name: 'run', args: {} };
  const { card, args = {} } = step;
  const name = card.replace('homey:', '');
  if (card === 'homey:manual' || card === 'homey:start_flow') {
    const flow = card === 'homey:start_flow' && { flow: context.flowCalled(args.name) };
    return { owner: 'homey:manager:flow', name: 'programmatic_trigger', args: { ...flow } };
  }
  const { device, ...others } = args;
  if (device instanceof HomeDevice) return { owner: `homey:device:${device.id}`, name, args: others };
  return { owner: name === card ? `homey:app:${context.appId}` : 'homey:manager:logic', name, args };
}

/** The fields that a card has in both kinds of Flow. `local` gives Homey's reference for the tags of earlier cards. */
export function cardJson(step: Step, context: CardContext, local?: Map<string, string>): Values {
  const { owner, name, args: { duration, ...args } } = identify(step, context);
  const reference = (tag: string): string => local?.get(tag)
    ?? (context.isVariable(tag) ? `homey:manager:logic|${uuidOf('variable', tag)}` : tag);
  const id = context.version === 1 ? name : `${owner}:${name}`;
  // On later models the `uri` of a card in a standard Flow is not its owner.
  const uri = context.version === 1 ? owner : `homey:flowcard:${id}`;
  return {
    id,
    ...local ? { ownerUri: owner } : { uri },
    args: Object.fromEntries(Object.entries(args).map(([key, value]) => [key, renameTags(value, reference)])),
    ...typeof duration === 'number' && { duration: spanJson(duration / 1000) },
  };
}
