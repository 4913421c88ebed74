import type { Timers } from '../timers';
import type { Values } from '../values';

export interface TriggerDelayOptions {
  /** The most that a trigger is late, in milliseconds, or a function that gives each trigger's delay. */
  ms: number | ((card: string, tags: Values) => number);
  seed?: number;
  /** Unknown on Homey: whether a trigger can overtake an earlier one. */
  reorder?: boolean;
}

/** The Park-Miller generator: the same numbers between 0 and 1 for the same seed. */
function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + (Math.abs(Math.imul(seed, 2_654_435_761)) % (modulus - 1));
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

/** The way from the app to Homey, which is another process and can be busy. */
export class TriggerDelay {
  private readonly random: () => number;
  private drawn: { at: number; delay: number } | undefined;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(private readonly timers: Timers, private readonly options: TriggerDelayOptions) {
    this.random = seededRandom(options.seed ?? 1);
  }

  /** Resolves when a trigger that is sent now reaches Homey. */
  async arrival(card: string, tags: Values): Promise<void> {
    const { ms, reorder } = this.options;
    const delay = typeof ms === 'function' ? ms(card, tags) : this.draw(ms);
    const travelled = delay > 0 && new Promise((resolve) => this.timers.setTimeout(resolve, delay));
    this.latest = reorder ? Promise.resolve(travelled) : this.latest.then(() => travelled);
    await this.latest;
  }

  /**
   * A late burst and then a prompt one is the hardest case. So half of the draws are at an extreme, and triggers that are sent
   * together share a draw: in order, they would otherwise all be as late as the worst of them.
   */
  private draw(most: number): number {
    const at = performance.now();
    if (this.options.reorder || at !== this.drawn?.at) {
      this.drawn = { at, delay: Math.round(Math.min(Math.max(this.random() * 2 - 0.5, 0), 1) * most) };
    }
    return this.drawn.delay;
  }
}
