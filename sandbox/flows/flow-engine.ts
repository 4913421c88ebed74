import type { HomeDevice } from '../devices/home-device';
import type { Home } from '../home';
import type { CardManifest, CardType } from '../manifest';
import { settle } from '../timers';
import { show, Values } from '../values';
import { argumentsForApp, checkArguments, deviceArgumentOf } from './arguments';
import { BUILT_IN_CARDS, BuiltInCard } from './built-in-cards';
import { checkFlow } from './check-flow';
import { Chain, chainsOf, FlowDefinition } from './definition';
import { Flow } from './flow';
import { pickArguments, unpicked } from './picking';
import { appCardsIn } from './raw-flow';
import { checkedTags } from './tags';
import { TriggerDelay } from './trigger-delay';

type Card = CardManifest & Partial<Pick<BuiltInCard, 'check' | 'run'>>;

type Starts = (args: Values) => unknown;

interface Firing {
  tags: Values;
  state: Values;
  device?: HomeDevice;
}

/** Keeps the Flows of a home and runs their cards. */
export class FlowEngine {
  readonly variables = new Map<string, unknown>();
  /** Flows in Homey's own JSON. The app can read them, but they do not run. */
  readonly raw = new Set<Values>();
  /** Faults that a test can switch on. */
  failArgumentValues = false;
  failTriggers: boolean | ((card: string, tags: Values) => boolean) = false;
  emitUpdates = true;
  /** Unknown on Homey: whether `getArgumentValues` lists the cards of Flows that are switched off. */
  listsSwitchedOff = true;

  private readonly flows = new Set<Flow>();
  private readonly clocks = new Map<Flow, NodeJS.Timeout[]>();
  private readonly delay: TriggerDelay | undefined;
  private added = 0;

  constructor(private readonly home: Home) {
    this.delay = home.options.triggerDelay && new TriggerDelay(home.timers, home.options.triggerDelay);
  }

  get all(): Flow[] {
    return [...this.flows];
  }

  /** The names of the Flows that are switched off. */
  get switchedOff(): string[] {
    return this.all.filter((flow) => !flow.enabled).map((flow) => flow.name);
  }

  /** The errors of all Flows that no error branch took. */
  get errors(): string[] {
    return this.all.flatMap((flow) => flow.errors);
  }

  /** Checks all of them first, so that none starts before the others are there. */
  async add(definitions: FlowDefinition[], placeOf: (index: number) => string): Promise<Flow[]> {
    const checked = [];
    for (const [i, definition] of definitions.entries()) checked.push(await checkFlow(this.home, definition, placeOf(i)));
    return checked.map((definition) => {
      this.added += 1;
      const flow = new Flow(this.home, this.added, definition);
      this.flows.add(flow);
      this.announce(flow.cards);
      this.schedule(flow);
      return flow;
    });
  }

  /** Gives the function that removes it again. */
  addRaw(flow: Values): () => void {
    const cards = appCardsIn(flow, this.home.manifest.id).filter(([type, { card }]) => this.cardsOf(type).some(({ id }) => id === card));
    this.raw.add(flow);
    this.announce(cards);
    return () => {
      this.raw.delete(flow);
      this.announce(cards);
    };
  }

  async edit(flow: Flow, changed: FlowDefinition): Promise<void> {
    const definition = await checkFlow(this.home, changed, 'flow');
    const earlier = flow.cards;
    this.unschedule(flow);
    Object.assign(flow, { definition, enabled: definition.enabled ?? true });
    this.announce([...earlier, ...flow.cards]);
    this.schedule(flow);
    await settle();
  }

  remove(flow: Flow): void {
    this.flows.delete(flow);
    this.unschedule(flow);
    this.announce(flow.cards);
  }

  /** Starts a Flow by hand, and resolves when all has happened that takes no time. */
  async start(name: string): Promise<void> {
    this.launch(name);
    await settle();
  }

  launch(name: string): void {
    const flow = this.all.find((candidate) => candidate.name === name);
    if (!flow) throw new Error(`There is no Flow ${show(name)}`);
    this.trigger(flow, [flow.definition]).catch((error) => flow.fail(error));
  }

  manifestOf(type: CardType, id: string): Card {
    const card = this.cardsOf(type).find((candidate) => candidate.id === id);
    if (!card) throw new Error(`Invalid Flow Card ID: ${id} (${type})`);
    return card;
  }

  /** Runs a card with arguments whose tags have been filled in. */
  async runCard(type: CardType, id: string, given: Values, { unchecked = false } = {}): Promise<unknown> {
    const card = this.manifestOf(type, id);
    const picked = unchecked || unpicked(card, given).length === 0 ? given : await this.pick(type, id, given);
    const args = unchecked ? given : checkArguments(card, picked, 'filled', this.home.devices);
    if (card.run) return card.run(args, this.home, {});
    const result = await this.home.homey.flow.getCard(type, id).run(argumentsForApp(args), {});
    if (type === 'condition') return Boolean(result);
    return card.tokens?.length ? checkedTags(card, result, `The Flow card "${id}" returned a wrong result`) : undefined;
  }

  async autocomplete(id: string, argument: string, query: string, args: Values): Promise<unknown> {
    const type = (['action', 'condition'] as const).find((kind) => this.cardsOf(kind).some((card) => card.id === id)) ?? 'trigger';
    const deviceName = deviceArgumentOf(this.manifestOf(type, id))?.name ?? '';
    const device = typeof args[deviceName] === 'string' && { [deviceName]: this.home.devices.find(args[deviceName]) };
    return this.home.homey.flow.getCard(type, id).autocomplete(argument, query, argumentsForApp({ ...args, ...device }));
  }

  /** Replaces each plain name of an autocomplete argument by the result that a user would pick. */
  pick(type: CardType, id: string, given: Values): Promise<Values> {
    return pickArguments(this.manifestOf(type, id), given, (argument, query, args) => this.home.autocomplete(id, argument, query, args));
  }

  argumentValues(type: CardType, id: string, device?: HomeDevice): Values[] {
    if (this.failArgumentValues) throw new Error('Could not read the argument values');
    const deviceArgument = type === 'trigger' ? deviceArgumentOf(this.manifestOf(type, id)) : undefined;
    if (deviceArgument && !device) throw new Error(`getArgumentValues of ${id} needs a device`);
    const raw = [...this.raw].map((flow) => ({ enabled: flow.enabled !== false, cards: appCardsIn(flow, this.home.manifest.id) }));
    return [...this.all, ...raw].filter((flow) => flow.enabled || this.listsSwitchedOff).flatMap((flow) => flow.cards)
      .filter(([kind, step]) => kind === type && step.card === id)
      .filter(([, step]) => !deviceArgument || step.args?.[deviceArgument.name] === device)
      .map(([, step]) => argumentsForApp(step.args ?? {}));
  }

  async fireForApp(id: string, { tags, state, device }: Firing): Promise<void> {
    const { process } = this.home;
    if (this.delay) await this.delay.arrival(id, tags);
    await process.serve(async () => {
      const fails = typeof this.failTriggers === 'function' ? this.failTriggers(id, tags) : this.failTriggers;
      if (fails) throw new Error(`Could not trigger Flow card with id "${id}"`);
      this.home.events.emit('trigger', id, tags);
      const card = this.home.homey.flow.getCard('trigger', id);
      const deviceArgument = deviceArgumentOf(card.manifest);
      // Homey asks the app only when the card has arguments to compare.
      const asks = card.manifest.args?.some((arg) => arg !== deviceArgument);
      const holds = (args: Values): boolean => !deviceArgument || args[deviceArgument.name] === device;
      const runs = this.fire(id, holds, tags, (args) => !asks || card.run(argumentsForApp(args), state));
      if (this.home.options.triggerResolves === 'after-flows') await runs;
    });
  }

  capabilityChanged(device: HomeDevice, capability: string, value: unknown): void {
    const card = this.manifestOf('trigger', 'homey:capability_changed');
    const holds = (args: Values): boolean => args.device === device && args.capability === capability;
    this.fire(card.id, holds, { value, device: device.name }, (args) => card.run?.(args, this.home, { value })).catch(() => {});
  }

  private cardsOf(type: CardType): Card[] {
    return [...this.home.manifest.flow?.[`${type}s`] ?? [], ...BUILT_IN_CARDS.filter((card) => card.type === type)];
  }

  private fire(id: string, holds: (args: Values) => boolean, tags: Values, starts: Starts): Promise<unknown> {
    return Promise.all(this.all.map((flow) => {
      const chains = chainsOf(flow.definition).filter(({ trigger }) => trigger.card === id && holds(trigger.args ?? {}));
      return chains.length > 0 && this.trigger(flow, chains, tags, starts).catch((error) => flow.fail(error));
    }));
  }

  /** One trigger counts once against a Flow, however many of its chains begin with that card. */
  private async trigger(flow: Flow, chains: Chain[], tags: Values = {}, starts: Starts = () => true): Promise<void> {
    if (!flow.admit(chains[0]?.trigger.card ?? '')) return;
    await Promise.all(chains.map(async (chain) => {
      // The caller always goes on first, as it does when Homey is another process.
      if (await Promise.resolve(chain.trigger.args ?? {}).then(starts)) await flow.run(tags, chain);
    }));
  }

  private schedule(flow: Flow): void {
    const { timers } = this.home;
    const timed = chainsOf(flow.definition).filter(({ trigger }) => ['homey:every', 'homey:start'].includes(trigger.card));
    this.clocks.set(flow, timed.map((chain) => {
      const { card, args } = chain.trigger;
      let left = card === 'homey:start' ? 1 : Number(args?.times ?? Infinity);
      const timer: NodeJS.Timeout = timers.setInterval(() => {
        left -= 1;
        if (left <= 0) timers.clear(timer);
        this.trigger(flow, [chain]).catch((error) => flow.fail(error));
      }, Number(args?.seconds ?? 0) * 1000);
      return timer;
    }));
  }

  private unschedule(flow: Flow): void {
    this.clocks.get(flow)?.forEach((timer) => this.home.timers.clear(timer));
    this.clocks.delete(flow);
  }

  private announce(changed: Flow['cards']): void {
    if (!this.emitUpdates || !this.home.isRunning) return;
    const cards = changed.filter(([type, { card }]) => !this.manifestOf(type, card).run)
      .map(([type, { card }]) => this.home.homey.flow.getCard(type, card));
    new Set(cards).forEach((card) => card.emit('update'));
  }
}
