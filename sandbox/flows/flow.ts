import type { House } from '../house';
import { uuidOf } from '../ids';
import type { CardType } from '../manifest';
import { settle } from '../timers';
import { messageOf, remember, Values } from '../values';
import { checkFlow } from './check-flow';
import { cardsOf, CardStep, Chain, chainsOf, FlowDefinition } from './definition';
import { FlowRun, RunHome } from './flow-run';
import { RateCounter } from './rate-limit';

/** Whether a trigger card with these arguments starts its Flow. */
export type Starts = (args: Values) => unknown;

export interface FlowHome extends House, RunHome {
  readonly flows: RunHome['flows'] & { remove(flow: Flow): void; announce(cards: Flow['cards']): void };
}

/** A saved Flow. */
export class Flow {
  runs = 0;
  enabled = true;
  /** The errors of its cards that no error branch took. */
  readonly errors: string[] = [];
  private readonly rate: RateCounter;
  private clocks: NodeJS.Timeout[] = [];

  constructor(private readonly home: FlowHome, private readonly number: number, public definition: FlowDefinition) {
    this.rate = new RateCounter(home.options.rateLimit);
    this.adopt(definition);
  }

  get id(): string {
    return uuidOf('flow', this.number);
  }

  get name(): string {
    return this.definition.name ?? `Flow ${this.number}`;
  }

  get cards(): Array<[CardType, CardStep]> {
    return cardsOf(this.definition);
  }

  remove(): void {
    this.home.flows.remove(this);
  }

  /** Saves the Flow again with these fields replaced, as a user does. `{ enabled: false }` switches it off. */
  async edit(changes: Partial<FlowDefinition>): Promise<void> {
    const earlier = this.cards;
    this.adopt(await checkFlow(this.home.flows, { ...this.definition, enabled: this.enabled, ...changes }, 'flow'));
    this.home.flows.announce([...earlier, ...this.cards]);
    await settle();
  }

  /**
   * Runs the chains that a trigger starts. It counts once against the Flow, also when it starts none, and switches the
   * Flow off when that is too often. It never rejects: see `errors`.
   */
  async trigger(chains: Chain[], tags: Values = {}, starts: Starts = () => true): Promise<void> {
    if (!chains[0] || !this.admit(chains[0].trigger.card)) return;
    await Promise.all(chains.map(async (chain) => {
      // The caller always goes on first, as it does when Homey is another process.
      if (await Promise.resolve(chain.trigger.args ?? {}).then(starts)) await this.run(tags, chain);
    })).catch((error) => this.fail(error));
  }

  /** Starts a chain, and does not wait for it. */
  launch(chain: Chain = this.definition): void {
    this.trigger([chain]).catch((error) => this.fail(error));
  }

  run(tags: Values = {}, chain: Chain = this.definition): Promise<void> {
    this.runs += 1;
    return new FlowRun(this.home, this.definition.advanced === true, (error) => this.fail(error)).run(chain, { ...tags });
  }

  fail(error: unknown): void {
    remember(this.errors, messageOf(error));
    this.home.events.emit('flowError', this.name, messageOf(error));
  }

  stopClocks(): void {
    this.clocks.forEach(this.home.timers.clear);
  }

  private adopt(definition: FlowDefinition): void {
    this.stopClocks();
    this.definition = definition;
    this.enabled = definition.enabled ?? true;
    this.clocks = chainsOf(definition)
      .filter(({ trigger }) => trigger.card === 'homey:every' || trigger.card === 'homey:start')
      .map((chain) => this.startClock(chain));
  }

  private startClock(chain: Chain): NodeJS.Timeout {
    const { card, args } = chain.trigger;
    let left = card === 'homey:start' ? 1 : Number(args?.times ?? Infinity);
    const clock: NodeJS.Timeout = this.home.timers.setInterval(() => {
      left -= 1;
      if (left <= 0) this.home.timers.clear(clock);
      this.launch(chain);
    }, Number(args?.seconds ?? 0) * 1000);
    return clock;
  }

  private admit(card: string): boolean {
    if (this.enabled && !this.rate.count(card)) {
      this.enabled = false;
      this.rate.reset();
      this.home.events.emit('flowSwitchedOff', this.name);
    }
    return this.enabled;
  }
}
