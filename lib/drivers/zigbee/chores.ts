import type { Device } from 'homey';
import { Retries } from '../radio/retries';
import { refusalIn } from './refusal';
import { takeTurn } from './turns';

const REST_AFTER_REFUSAL_MS = 3_600_000;

interface Chore {
  name: string;
  run(): Promise<void>;
  restsUntil: number;
}

/** What still has to be settled with a node. Each chore is tried until it succeeds, whenever the node may be listening. */
export class Chores {
  private open: Chore[] = [];
  private working = false;
  private stopped = false;
  private spokeMeanwhile = false;
  private readonly retries: Retries;

  constructor(private readonly device: Device, private readonly sleeps: boolean) {
    this.retries = new Retries(device);
  }

  /** Replaces an open chore of the same name. Nothing is sent before `start` or `heard`. */
  add(name: string, run: () => Promise<void>): void {
    this.open = [...this.open.filter((chore) => chore.name !== name), { name, run, restsUntil: 0 }];
  }

  start(): void {
    this.work(false);
  }

  heard(unasked: boolean): void {
    this.spokeMeanwhile ||= unasked;
    this.work(true);
  }

  stop(): void {
    this.stopped = true;
    this.retries.cancel();
  }

  private work(awake: boolean): void {
    if (this.working) return;
    this.working = true;
    this.retries.cancel();
    this.runAll(awake).catch(this.device.error);
  }

  private async runAll(justHeard: boolean): Promise<void> {
    let awake = justHeard;
    for (let chore = this.next(); chore; chore = this.next()) {
      this.spokeMeanwhile = false;
      const answered = await this.attempt(chore, awake);
      if (!answered && !this.spokeMeanwhile) {
        if (!this.sleeps && !this.stopped) this.retries.later(() => this.start());
        break;
      }
      awake = true;
    }
    this.working = false;
  }

  private next(): Chore | undefined {
    return this.stopped ? undefined : this.open.find((chore) => chore.restsUntil <= performance.now());
  }

  /** Resolves whether the node answered, even if its answer was no. */
  private async attempt(chore: Chore, awake: boolean): Promise<boolean> {
    const run = async (): Promise<void> => (this.stopped ? undefined : chore.run());
    try {
      // A sleeper that just spoke will not stay awake for its turn.
      await (awake && this.sleeps ? run() : takeTurn(this.device.homey, run));
      this.open = this.open.filter((other) => other !== chore);
      this.retries.answered();
      return true;
    } catch (error) {
      this.device.log(`Could not ${chore.name} yet: ${error}`);
      if (refusalIn(error)) {
        chore.restsUntil = performance.now() + REST_AFTER_REFUSAL_MS;
        return true;
      }
      // A node that listens but ignores this request must not miss the others.
      if (awake || !this.sleeps) this.open.sort((a, b) => Number(a === chore) - Number(b === chore));
      return false;
    }
  }
}
