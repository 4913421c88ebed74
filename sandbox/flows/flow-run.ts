import type { CardType } from '../manifest';
import type { Timers } from '../timers';
import { isRecord, messageOf, Values } from '../values';
import { takesTags } from './arguments';
import type { Cards } from './cards';
import type { CardStep, Chain, Step } from './definition';
import { fillTags } from './tags';

const FAILED = Symbol('failed');

export interface RunHome {
  readonly timers: Timers;
  readonly flows: { cards: Cards; variables: Map<string, unknown> };
}

/** One run of the cards that follow a trigger. */
export class FlowRun {
  /** `fail` gets the errors that no error branch takes. */
  constructor(
    private readonly home: RunHome,
    private readonly advanced: boolean,
    private readonly fail: (error: unknown) => void,
  ) {}

  async run({ conditions = [], actions, else: otherwise, onError }: Chain, tags: Values): Promise<void> {
    for (const step of conditions) {
      const outcome = await this.runStep('condition', step, tags, onError);
      if (outcome === FAILED) return undefined;
      if (Boolean(outcome) === (typeof step !== 'function' && step.not === true)) return this.runActions(otherwise, tags, onError);
    }
    return this.runActions(actions, tags, onError);
  }

  private async runActions(steps: Step[] | undefined, tags: Values, onError?: Step[]): Promise<void> {
    if (!this.advanced) {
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
    const card = flows.cards.manifestOf(type, step.card);
    const known = { ...Object.fromEntries(flows.variables), ...tags };
    const args = Object.entries(step.args ?? {})
      .map(([name, value]) => [name, takesTags(card, name) ? fillTags(value, known) : value]);
    const result = await flows.cards.run(type, step.card, Object.fromEntries(args));
    if (card.tokens && isRecord(result)) {
      for (const [name, value] of Object.entries(result)) tags[step.as ? `${step.as}.${name}` : name] = value;
    }
    return result;
  }
}
