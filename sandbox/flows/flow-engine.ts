import type { HomeDevice } from '../devices/home-device';
import type { Home } from '../home';
import type { CardManifest, CardType } from '../manifest';
import { settle } from '../timers';
import { show, Values } from '../values';
import { argumentsForApp, checkArguments, deviceArgumentOf } from './arguments';
import { BUILT_IN_CARDS, BuiltInCard } from './built-in-cards';
import { checkFlow } from './check-flow';
import type { FlowDefinition } from './definition';
import { Flow } from './flow';
import { checkedTags } from './tags';

type Card = CardManifest & Partial<Pick<BuiltInCard, 'check' | 'run'>>;

interface Firing {
  tags: Values;
  state: Values;
  device?: HomeDevice;
}

/** Keeps the Flows of a home and runs their cards. */
export class FlowEngine {
  readonly variables = new Map<string, unknown>();
  /** Faults that a test can switch on. */
  failArgumentValues = false;
  failTriggers = false;
  emitUpdates = true;

  private readonly flows = new Set<Flow>();
  private readonly clocks = new Map<Flow, NodeJS.Timeout>();
  private added = 0;

  constructor(private readonly home: Home) {}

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

  add(definition: FlowDefinition, place = 'flow'): Flow {
    const checked = checkFlow(this.home, definition, place);
    this.added += 1;
    const flow = new Flow(this.home, checked.name ?? `Flow ${this.added}`, checked);
    this.flows.add(flow);
    this.announce(flow);
    this.schedule(flow);
    return flow;
  }

  remove(flow: Flow): void {
    this.flows.delete(flow);
    this.home.timers.clear(this.clocks.get(flow));
    this.clocks.delete(flow);
    this.announce(flow);
  }

  /** Starts a Flow by hand, and resolves when all has happened that takes no time. */
  async start(name: string): Promise<void> {
    this.launch(name);
    await settle();
  }

  launch(name: string): void {
    const flow = this.all.find((candidate) => candidate.name === name);
    if (!flow) throw new Error(`There is no Flow ${show(name)}`);
    this.trigger(flow, {}).catch((error) => flow.fail(error));
  }

  manifestOf(type: CardType, id: string): Card {
    const card = this.cardsOf(type).find((candidate) => candidate.id === id);
    if (!card) throw new Error(`Invalid Flow Card ID: ${id} (${type})`);
    return card;
  }

  /** Runs a card with arguments whose tags have been filled in. */
  async runCard(type: CardType, id: string, given: Values, { unchecked = false } = {}): Promise<unknown> {
    const card = this.manifestOf(type, id);
    const args = unchecked ? given : checkArguments(card, given, 'filled', this.home.devices);
    if (card.run) return card.run(args, this.home, {});
    const result = await this.home.homey.flow.getCard(type, id).run(argumentsForApp(args), {});
    if (type === 'condition') return Boolean(result);
    return card.tokens?.length ? checkedTags(card, result, `The Flow card "${id}" returned a wrong result`) : undefined;
  }

  async autocomplete(id: string, argument: string, query: string, args: Values): Promise<unknown> {
    const type = (['action', 'condition'] as const).find((kind) => this.cardsOf(kind).some((card) => card.id === id)) ?? 'trigger';
    return this.home.homey.flow.getCard(type, id).autocomplete(argument, query, argumentsForApp(args));
  }

  argumentValues(type: CardType, id: string, device?: HomeDevice): Values[] {
    if (this.failArgumentValues) throw new Error('Could not read the argument values');
    const deviceArgument = type === 'trigger' ? deviceArgumentOf(this.manifestOf(type, id)) : undefined;
    if (deviceArgument && !device) throw new Error(`getArgumentValues of ${id} needs a device`);
    return this.all.flatMap((flow) => flow.cards)
      .filter(([kind, step]) => kind === type && step.card === id)
      .filter(([, step]) => !deviceArgument || step.args?.[deviceArgument.name] === device)
      .map(([, step]) => argumentsForApp(step.args ?? {}));
  }

  async fireForApp(id: string, { tags, state, device }: Firing): Promise<void> {
    if (this.failTriggers) throw new Error(`Could not trigger Flow card with id "${id}"`);
    this.home.events.emit('trigger', id, tags);
    const card = this.home.homey.flow.getCard('trigger', id);
    const deviceArgument = deviceArgumentOf(card.manifest);
    // Homey asks the app only when the card has arguments to compare.
    const asks = card.manifest.args?.some((arg) => arg !== deviceArgument);
    const runs = this.holding(id, (args) => !deviceArgument || args[deviceArgument.name] === device)
      .map((flow) => this.trigger(flow, tags, (args) => !asks || card.run(argumentsForApp(args), state))
        .catch((error) => flow.fail(error)));
    if (this.home.options.triggerResolves === 'after-flows') await Promise.all(runs);
  }

  capabilityChanged(device: HomeDevice, capability: string, value: unknown): void {
    const card = this.manifestOf('trigger', 'homey:capability_changed');
    for (const flow of this.holding(card.id, (args) => args.device === device && args.capability === capability)) {
      this.trigger(flow, { value, device: device.name }, (args) => card.run?.(args, this.home, { value }))
        .catch((error) => flow.fail(error));
    }
  }

  private cardsOf(type: CardType): Card[] {
    return [...this.home.manifest.flow?.[`${type}s`] ?? [], ...BUILT_IN_CARDS.filter((card) => card.type === type)];
  }

  private holding(id: string, matches: (args: Values) => boolean): Flow[] {
    return this.all.filter(({ definition: { trigger } }) => trigger.card === id && matches(trigger.args ?? {}));
  }

  private async trigger(flow: Flow, tags: Values, starts: (args: Values) => unknown = () => true): Promise<void> {
    if (!flow.admit()) return;
    // The caller always goes on first, as it does when Homey is another process.
    if (await Promise.resolve(flow.definition.trigger.args ?? {}).then(starts)) await flow.run(tags);
  }

  private schedule(flow: Flow): void {
    const { card, args } = flow.definition.trigger;
    const { timers } = this.home;
    if (card !== 'homey:every' && card !== 'homey:start') return;
    let left = card === 'homey:start' ? 1 : Number(args?.times ?? Infinity);
    this.clocks.set(flow, timers.setInterval(() => {
      left -= 1;
      if (left <= 0) timers.clear(this.clocks.get(flow));
      this.trigger(flow, {}).catch((error) => flow.fail(error));
    }, Number(args?.seconds ?? 0) * 1000));
  }

  private announce(flow: Flow): void {
    if (!this.emitUpdates || !this.home.isRunning) return;
    const cards = flow.cards.filter(([type, { card }]) => !this.manifestOf(type, card).run)
      .map(([type, { card }]) => this.home.homey.flow.getCard(type, card));
    new Set(cards).forEach((card) => card.emit('update'));
  }
}
