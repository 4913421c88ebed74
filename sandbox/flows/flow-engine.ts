import type { HomeDevice } from '../devices/home-device';
import type { CardType } from '../manifest';
import type { Process } from '../runtime/process';
import { settle } from '../timers';
import { show, Values } from '../values';
import { argumentsForApp, deviceArgumentOf } from './arguments';
import { Cards, CardsHome } from './cards';
import { checkFlow } from './check-flow';
import { chainsOf, FlowDefinition } from './definition';
import { Flow, Starts } from './flow';
import { appCardsIn } from './raw-flow';
import { TriggerDelay } from './trigger-delay';

interface EngineHome extends CardsHome {
  readonly flows: FlowEngine;
  readonly process: Process;
}

interface Firing {
  tags: Values;
  state: Values;
  device?: HomeDevice;
}

/** Keeps the Flows of a home and starts them. */
export class FlowEngine {
  readonly cards: Cards;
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
  private readonly delay: TriggerDelay | undefined;
  private added = 0;

  constructor(private readonly home: EngineHome) {
    this.cards = new Cards(home);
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
    for (const [i, definition] of definitions.entries()) checked.push(await checkFlow(this, definition, placeOf(i)));
    return checked.map((definition) => {
      this.added += 1;
      const flow = new Flow(this.home, this.added, definition);
      this.flows.add(flow);
      this.announce(flow.cards);
      return flow;
    });
  }

  /** Gives the function that removes it again. */
  addRaw(flow: Values): () => void {
    const cards = appCardsIn(flow, this.home.manifest.id);
    this.raw.add(flow);
    this.announce(cards);
    return () => {
      this.raw.delete(flow);
      this.announce(cards);
    };
  }

  remove(flow: Flow): void {
    this.flows.delete(flow);
    flow.stopClocks();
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
    flow.launch();
  }

  argumentValues(type: CardType, id: string, device?: HomeDevice): Values[] {
    if (this.failArgumentValues) throw new Error('Could not read the argument values');
    const deviceArgument = type === 'trigger' ? deviceArgumentOf(this.cards.manifestOf(type, id)) : undefined;
    if (deviceArgument && !device) throw new Error(`getArgumentValues of ${id} needs a device`);
    const raw = [...this.raw]
      .map((flow) => ({ enabled: flow.enabled !== false, cards: appCardsIn(flow, this.home.manifest.id) }));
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
      const manifest = this.cards.manifestOf('trigger', id);
      const deviceArgument = deviceArgumentOf(manifest);
      // Homey asks the app only when the card has arguments to compare.
      const asks = manifest.args?.some((arg) => arg !== deviceArgument);
      const holds = (args: Values): boolean => !deviceArgument || args[deviceArgument.name] === device;
      const runs = this.fire(id, holds, tags, (args) => !asks || card.run(argumentsForApp(args), state));
      if (this.home.options.triggerResolves === 'after-flows') await runs;
    });
  }

  capabilityChanged(device: HomeDevice, capability: string, value: unknown): void {
    const card = this.cards.manifestOf('trigger', 'homey:capability_changed');
    const holds = (args: Values): boolean => args.device === device && args.capability === capability;
    this.fire(card.id, holds, { value, device: device.name }, (args) => card.run?.(args, this.home, { value })).catch(() => {});
  }

  announce(changed: Flow['cards']): void {
    if (this.emitUpdates) this.cards.announce(changed);
  }

  private fire(id: string, holds: (args: Values) => boolean, tags: Values, starts: Starts): Promise<unknown> {
    return Promise.all(this.all.flatMap((flow) => {
      const chains = chainsOf(flow.definition).filter(({ trigger }) => trigger.card === id && holds(trigger.args ?? {}));
      return chains.length > 0 ? [flow.trigger(chains, tags, starts)] : [];
    }));
  }
}
