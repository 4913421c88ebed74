import type { Clock } from '../queue/clock';

/** Homey may not tell of every change to a Flow, and tells of none to a device. */
const TRUSTED_MS = 30_000;

/** The result of a reading, shared by all who ask until it is too old or forgotten. */
export class Recent<Value> {
  private kept: { value: Promise<Value>; until: number } | null = null;

  constructor(private readonly clock: Clock, private readonly read: () => Promise<Value>) {}

  get(): Promise<Value> {
    if (this.kept && this.clock.now() < this.kept.until) return this.kept.value;
    const kept: { value: Promise<Value>; until: number } = {
      until: Infinity,
      value: this.read().finally(() => {
        kept.until = this.clock.now() + TRUSTED_MS;
      }),
    };
    this.kept = kept;
    return kept.value;
  }

  forget(): void {
    this.kept = null;
  }
}
