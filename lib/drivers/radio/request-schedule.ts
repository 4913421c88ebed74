import type { Device } from 'homey';
import { Retries } from './retries';
import { refusalIn } from '../zigbee/refusal';
import { takeAirtime } from './airtime';

const REST_AFTER_REFUSAL_MS = 3_600_000;

interface Request {
  name: string;
  send(): Promise<void>;
  restsUntil: number;
}

/** What still has to be settled with a node. Each request is tried until it succeeds, whenever the node may be listening. */
export class RequestSchedule {
  private open: Request[] = [];
  private working = false;
  private stopped = false;
  private spokeMeanwhile = false;
  private readonly retries: Retries;

  constructor(private readonly device: Device, private readonly sleeps: boolean) {
    this.retries = new Retries(device);
  }

  /** Replaces an open request of the same name. Nothing is sent before `start` or `heard`. */
  add(name: string, send: () => Promise<void>): void {
    this.open = [...this.open.filter((request) => request.name !== name), { name, send, restsUntil: 0 }];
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
    this.sendAll(awake).catch(this.device.error);
  }

  private async sendAll(justHeard: boolean): Promise<void> {
    let awake = justHeard;
    for (let request = this.next(); request; request = this.next()) {
      this.spokeMeanwhile = false;
      const answered = await this.attempt(request, awake);
      if (!answered && !this.spokeMeanwhile) {
        if (!this.sleeps && !this.stopped) this.retries.later(() => this.start());
        break;
      }
      awake = true;
    }
    this.working = false;
  }

  private next(): Request | undefined {
    return this.stopped ? undefined : this.open.find((request) => request.restsUntil <= performance.now());
  }

  /** Resolves whether the node answered, even if its answer was no. */
  private async attempt(request: Request, awake: boolean): Promise<boolean> {
    const send = async (): Promise<void> => (this.stopped ? undefined : request.send());
    try {
      // A sleeper that just spoke will not stay awake for its airtime.
      await (awake && this.sleeps ? send() : takeAirtime(this.device.homey, send));
      this.open = this.open.filter((other) => other !== request);
      this.retries.answered();
      return true;
    } catch (error) {
      this.device.log(`Could not ${request.name} yet: ${error}`);
      if (refusalIn(error)) {
        request.restsUntil = performance.now() + REST_AFTER_REFUSAL_MS;
        return true;
      }
      // A node that listens but ignores this request must not miss the others.
      if (awake || !this.sleeps) this.open.sort((a, b) => Number(a === request) - Number(b === request));
      return false;
    }
  }
}
