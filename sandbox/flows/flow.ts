import type { Home } from '../home';
import type { CardType } from '../manifest';
import { isRecord, messageOf, remember, Values } from '../values';
import { takesTags } from './arguments';
import type { CardStep, FlowDefinition, Step } from './definition';
import { fillTags } from './tags';

const FAILED = Symbol('failed');

function cardsIn(type: CardType, steps: Step[] = []): Array<[CardType, CardStep]> {
  return steps.flatMap((step) => (typeof step === 'function' ? [] : [[type, step], ...cardsIn('action', step.onError)]));
}

/** A saved Flow. */
export class Flow {
  enabled = true;
  runs = 0;
  /** The errors of its cards that no error branch took. */
  readonly errors: string[] = [];
  readonly cards: Array<[CardType, CardStep]>;
  private triggeredAt: number[] = [];

  constructor(private readonly home: Home, readonly name: string, readonly definition: FlowDefinition) {
    const { trigger, conditions, actions = [], else: otherwise = [], onError = [] } = definition;
    this.cards = [['trigger', trigger], ...cardsIn('condition', conditions), ...cardsIn('action', [...actions, ...otherwise, ...onError])];
  }

  remove(): void {
    this.home.flows.remove(this);
  }

  /** Counts a trigger against this Flow, whether or not it will start, and switches the Flow off when that is too many. */
  admit(): boolean {
    if (!this.enabled) return false;
    const { perSecond, perMinute } = this.home.options.rateLimit ?? { perSecond: 10, perMinute: 100 };
    const now = performance.now();
    this.triggeredAt.push(now);
    while (now - (this.triggeredAt[0] ?? now) >= 60_000) this.triggeredAt.shift();
    if (this.triggeredAt.length > perMinute || now - (this.triggeredAt.at(-1 - perSecond) ?? -Infinity) < 1000) {
      this.enabled = false;
      this.triggeredAt = [];
      this.home.events.emit('flowSwitchedOff', this.name);
    }
    return this.enabled;
  }

  /** Runs the Flow to its end. It never rejects: see `errors`. */
  async run(triggerTags: Values = {}): Promise<void> {
    this.runs += 1;
    const tags = { ...triggerTags };
    const { conditions = [], actions, else: otherwise, onError } = this.definition;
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
