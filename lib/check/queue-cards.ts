import type Homey from 'homey';
import { type CardKind, manifestsOf } from '../cards/manifest';
import type { App } from '../homey/app';

/** Homey lists the saved arguments of every kind of card, though the SDK's types say so only of triggers. */
type Card = Homey.FlowCard & Partial<Pick<Homey.FlowCardTrigger, 'getArgumentValues'>>;

export interface QueueCard {
  id: string;
  kind: CardKind;
  card: Card;
}

const GETTERS = { triggers: 'getTriggerCard', conditions: 'getConditionCard', actions: 'getActionCard' } as const;

/** Every card that has a queue among its arguments. */
export function queueCards(app: Pick<App, 'homey'>): QueueCard[] {
  return (['triggers', 'conditions', 'actions'] as const).flatMap((kind) => manifestsOf(app, kind)
    .filter(({ args }) => args.some(({ name }) => name === 'queue'))
    .map(({ id }) => ({ id, kind, card: app.homey.flow[GETTERS[kind]](id) })));
}

/** One for each time that the card is in a Flow. */
export async function savedArguments({ card }: QueueCard): Promise<unknown[]> {
  return await card.getArgumentValues?.() ?? [];
}
