import type { Devices } from '../devices/devices';
import type { House } from '../house';
import type { CardManifest, CardType } from '../manifest';
import type { Values } from '../values';
import { argumentsForApp, checkArguments, deviceArgumentOf } from './arguments';
import { BUILT_IN_CARDS, BuiltInCard, Surroundings } from './built-in-cards';
import type { CardStep } from './definition';
import { pickArguments, unpicked } from './picking';
import { checkedTags } from './tags';

type Card = CardManifest & Partial<Pick<BuiltInCard, 'check' | 'run'>>;

/** The running app's side of a card. */
interface AppCard {
  run(args: Values, state: Values): Promise<unknown>;
  autocomplete(argument: string, query: string, args: Values): Promise<unknown>;
  emit(event: 'update'): unknown;
}

export interface CardsHome extends House, Surroundings {
  readonly devices: Devices;
  readonly isRunning: boolean;
  readonly homey: { flow: { getCard(type: CardType, id: string): AppCard } };
  autocomplete(card: string, argument: string, query: string, args: Values): Promise<unknown>;
}

/** The cards that a Flow can hold: the app's, and the built-in ones. */
export class Cards {
  constructor(private readonly home: CardsHome) {}

  manifestOf(type: CardType, id: string): Card {
    const card = this.find(type, id);
    if (!card) throw new Error(`Invalid Flow Card ID: ${id} (${type})`);
    return card;
  }

  /** The arguments as the editor would save them. It refuses those that can never work. */
  async save(card: Card, typed: Values): Promise<Values> {
    const args = checkArguments(card, await this.pick(card, typed), 'typed', this.home.devices);
    card.check?.(args, this.home);
    return args;
  }

  /** Runs a card with arguments whose tags have been filled in. */
  async run(type: CardType, id: string, given: Values, { unchecked = false } = {}): Promise<unknown> {
    const card = this.manifestOf(type, id);
    const picked = unchecked || unpicked(card, given).length === 0 ? given : await this.pick(card, given);
    const args = unchecked ? given : checkArguments(card, picked, 'filled', this.home.devices);
    if (card.run) return card.run(args, this.home, {});
    const result = await this.home.homey.flow.getCard(type, id).run(argumentsForApp(args), {});
    if (type === 'condition') return Boolean(result);
    return card.tokens?.length ? checkedTags(card, result, `The Flow card "${id}" returned a wrong result`) : undefined;
  }

  async autocomplete(id: string, argument: string, query: string, args: Values): Promise<unknown> {
    const type = (['action', 'condition'] as const).find((kind) => this.find(kind, id)) ?? 'trigger';
    const deviceName = deviceArgumentOf(this.manifestOf(type, id))?.name ?? '';
    const device = typeof args[deviceName] === 'string' && { [deviceName]: this.home.devices.find(args[deviceName]) };
    return this.home.homey.flow.getCard(type, id).autocomplete(argument, query, argumentsForApp({ ...args, ...device }));
  }

  /** Tells the app, once for each of its cards among these, that a Flow with that card has changed. */
  announce(changed: Array<[CardType, CardStep]>): void {
    if (!this.home.isRunning) return;
    const ofApp = changed.filter(([type, { card }]) => this.home.manifest.flow?.[`${type}s`]?.some(({ id }) => id === card));
    new Set(ofApp.map(([type, { card }]) => this.home.homey.flow.getCard(type, card))).forEach((card) => card.emit('update'));
  }

  private find(type: CardType, id: string): Card | undefined {
    return this.home.manifest.flow?.[`${type}s`]?.find((card) => card.id === id)
      ?? BUILT_IN_CARDS.find((card) => card.type === type && card.id === id);
  }

  private pick(card: Card, given: Values): Promise<Values> {
    return pickArguments(card, given, (argument, query, args) => this.home.autocomplete(card.id, argument, query, args));
  }
}
