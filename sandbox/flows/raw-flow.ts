import type { CardType } from '../manifest';
import { isRecord, Values } from '../values';
import type { CardStep } from './definition';

/** The app's own cards in a Flow that is given as Homey's JSON, in either dialect. */
export function appCardsIn(flow: Values, appId: string): Array<[CardType, CardStep]> {
  const owner = `homey:app:${appId}`;
  const typed = (type: CardType, cards: unknown): Values[] => [cards].flat().filter(isRecord).map((card) => ({ ...card, type }));
  const cards = isRecord(flow.cards)
    ? Object.values(flow.cards).filter(isRecord)
    : [...typed('trigger', flow.trigger), ...typed('condition', flow.conditions), ...typed('action', flow.actions)];
  return cards
    .filter(({ id, uri, ownerUri }) => uri === owner || ownerUri === owner || String(id).startsWith(`${owner}:`))
    .map(({ type, id, args }) => [type as CardType, { card: String(id).replace(`${owner}:`, ''), args: isRecord(args) ? args : {} }]);
}
