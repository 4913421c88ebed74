import type { Home } from '../home';
import { uuidOf } from '../ids';
import type { CardType } from '../manifest';
import { isRecord, messageOf, remember, Values } from '../values';
import { takesTags } from './arguments';
import { cardsOf, CardStep, Chain, FlowDefinition, Step } from './definition';
import { RateCounter } from './rate-limit';
import { fillTags } from './tags';

const FAILED = Symbol('failed');

/** A saved Flow. */
export class Flow {
  runs = 0;
  enabled: boolean;
  /** The errors of its cards that no error branch took. */
  readonly errors: string[] = [];
  private readonly rate: RateCounter;

  constructor(private readonly home: Home, readonly number: number, public definition: FlowDefinition) {
    this.enabled = definition.enabled ?? true;
    this.rate = new RateCounter(home.options.rateLimit);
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
  edit(changes: Partial<FlowDefinition>): Promise<void> {
    return this.home.flows.edit(this, { ...this.definition, enabled: this.enabled, ...changes });
  }

  /** Counts a trigger against this Flow, whether or not it will start, and switches the Flow off when that is too many. */
  admit(card: string): boolean {
    if (this.enabled && !this.rate.count(card)) {
      this.enabled = false;
      this.rate.reset();
      this.home.events.emit('flowSwitchedOff', this.name);
    }
    return this.enabled;
  }

  /** Runs the cards after one trigger to their end. It never rejects: see `errors`. */
  async run(triggerTags: Values = {}, chain: Chain = this.definition): Promise<void> {
    this.runs += 1;
    const tags = { ...triggerTags };
    const { conditions = [], actions, else: otherwise, onError } = chain;
    for (const step of conditions) {
      const outcome = await this.runStep('condition', step, tags, onError);
      if (outcome === FAILED) return undefined;
      if (Boolean(outcome) === (typeof step !== 'function' && step.not === true)) return this.runActions(otherwise, tags, onError);
    }
    return this.runActions(actions, tags, onError);
  }

  fail(error: unknown): void {
    remember(this.errors, messageOf(error));
    this.home.events.emit('flowError', this.name, messageOf(error));
  }

  private async runActions(steps: Step[] | undefined, tags: Values, onError?: Step[]): Promise<void> {
    if (!this.definition.advanced) {
      await Promise.all((steps ?? []).map((step) => this.runStep('action', step, tags)));
      return;
    }
    for (const step of steps ?? []) {
      if (await this.runStep('action', step, tags, onError) === FAILED) return;
    }
  }

  private async runStep(type: CardType, step: Step, tags: Values, onError?: Step[]): Promise<unknown> {
    try {
      return await (typeof step === 'function' ? step({ ...tags }) : this.runCard(type, step, tags));
    } catch (error) {
      const branch = (typeof step === 'function' ? undefined : step.onError) ?? onError;
      if (branch) await this.runActions(branch, { ...tags, error: messageOf(error) });
      else this.fail(error);
      return FAILED;
    }
  }

  /** Adds the tags that the card returns to `tags`. */
  private async runCard(type: CardType, step: CardStep, tags: Values): Promise<unknown> {
    const { flows, timers } = this.home;
    if (step.delay) await timers.sleep(step.delay);
    const card = flows.manifestOf(type, step.card);
    const known = { ...Object.fromEntries(flows.variables), ...tags };
    const args = Object.entries(step.args ?? {})
      .map(([name, value]) => [name, takesTags(card, name) ? fillTags(value, known) : value]);
    const result = await flows.runCard(type, step.card, Object.fromEntries(args));
    if (card.tokens && isRecord(result)) {
      for (const [name, value] of Object.entries(result)) tags[step.as ? `${step.as}.${name}` : name] = value;
    }
    return result;
  }
}
