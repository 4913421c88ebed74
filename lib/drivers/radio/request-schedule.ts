import type { Device } from 'homey';
import { takeAirtime } from './airtime';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
/** Half a day, so that a sleeper's next wake-up or a few lost frames still leave a value less than a day old. */
export const SLOWEST_PACE_MS = 12 * HOUR_MS;

/** For a node that should be listening, but does not answer. The last one repeats for as long as it stays away. */
const SILENCE_WAITS_MS = [10_000, MINUTE_MS, 5 * MINUTE_MS];
const LONGEST_SILENCE_WAIT_MS = 30 * MINUTE_MS;
/** For a request that a node within reach turns down or ignores. Its first two silences may be lost frames. */
const RESTS_MS = [0, 0, HOUR_MS, 6 * HOUR_MS];
const FIRST_REST = 2;
/** What a node says later than this has changed while the app was running, for all we know. */
const START_MS = 2 * MINUTE_MS;

/** Rejects when the node refuses or does not answer. What it finds `atStart` is no event. */
type Send = (atStart: boolean) => Promise<void>;

interface Request {
  name: string;
  send: Send;
  /** Only a poll has one. */
  paceMs?: () => number;
  answeredAt: number;
  /** When it is due regardless of its pace. */
  outdatedAt: number;
  atStart: boolean;
  failures: number;
  restsUntil: number;
}

export interface NodeTraits {
  /** A sleeper is only asked by `start` and `heard`, and never costs a timer. */
  sleeps: boolean;
  /** Whether an error is the node's no, as opposed to its silence. */
  isRefusal?(error: unknown): boolean;
}

function dueAt({ answeredAt, outdatedAt, paceMs, restsUntil }: Request): number {
  const tooOldAt = answeredAt + Math.min(paceMs?.() ?? 0, SLOWEST_PACE_MS);
  return Math.max(Math.min(tooOldAt, outdatedAt), restsUntil);
}

function markAnswered(request: Request): void {
  const now = performance.now();
  request.answeredAt = now;
  request.atStart = false;
  if (request.outdatedAt <= now) request.outdatedAt = Infinity;
}

/** Everything that the app asks of one node by itself: one request at a time, whenever the node may be listening. */
export class RequestSchedule {
  private readonly requests = new Map<string, Request>();
  private startEndsAt = performance.now() + START_MS;
  private silences = 0;
  private timer?: NodeJS.Timeout;
  private working = false;
  private stopped = false;
  private spokeMeanwhile = false;

  constructor(private readonly device: Device, private readonly node: NodeTraits) {}

  /**
   * Sends a request until it succeeds, or a node within reach has kept turning it down for seven hours.
   * It replaces one of the same name. Nothing is sent before `start` or `heard`.
   */
  add(name: string, send: Send, paceMs?: () => number): void {
    this.requests.delete(name);
    this.requests.set(name, { name, send, paceMs, answeredAt: 0, outdatedAt: 0, atStart: true, failures: 0, restsUntil: 0 });
  }

  /** Asks for a value now, and again whenever it is `paceMs` old. One that is turned down slows to twice a day. */
  poll(name: string, paceMs: () => number, send: Send): void {
    this.add(name, send, paceMs);
  }

  /** The node has told a polled value by itself, so there is no need to ask yet. */
  refreshed(name: string): void {
    const request = this.requests.get(name);
    if (request) markAnswered(request);
  }

  /** A polled value may have changed unseen, so it is due, now or `inMs`. */
  outdated(name: string, inMs = 0): void {
    const request = this.requests.get(name);
    if (request) Object.assign(request, { outdatedAt: performance.now() + inMs, atStart: false, failures: 0, restsUntil: 0 });
  }

  /** For what the node turns out not to have. */
  drop(name: string): void {
    this.requests.delete(name);
  }

  /** Sends what is due, in the hope that the node listens. */
  start(): void {
    this.work(false);
  }

  /** Sends what is due, because the node has just spoken: `unasked`, or in answer to something. */
  heard(unasked: boolean): void {
    this.spokeMeanwhile ||= unasked;
    // A sleeper wakes because it has news, which a quiet read would swallow.
    if (unasked && this.node.sleeps) this.startEndsAt = 0;
    this.work(true);
  }

  stop(): void {
    this.stopped = true;
    this.setTimer(Infinity);
  }

  private work(justHeard: boolean): void {
    if (justHeard) this.silences = 0;
    if (this.working) return;
    this.working = true;
    this.setTimer(Infinity);
    this.sendAll(justHeard).catch(this.device.error);
  }

  private async sendAll(justHeard: boolean): Promise<void> {
    let withinReach = justHeard;
    for (let request = this.next(); request; request = this.next()) {
      this.spokeMeanwhile = false;
      const answered = await this.attempt(request, withinReach);
      withinReach = answered || this.spokeMeanwhile;
      if (!withinReach) {
        this.rest(SILENCE_WAITS_MS[this.silences++] ?? LONGEST_SILENCE_WAIT_MS);
        return;
      }
      this.silences = 0;
    }
    this.rest(0);
  }

  private rest(leastMs: number): void {
    this.working = false;
    const nextDueAt = Math.min(...[...this.requests.values()].map(dueAt));
    this.setTimer(Math.max(leastMs, Math.ceil(nextDueAt - performance.now())));
  }

  private setTimer(ms: number): void {
    const { homey } = this.device;
    if (this.timer) homey.clearTimeout(this.timer);
    this.timer = ms === Infinity || this.node.sleeps || this.stopped ? undefined : homey.setTimeout(() => this.start(), ms);
  }

  private next(): Request | undefined {
    return this.stopped ? undefined : [...this.requests.values()].find((request) => dueAt(request) <= performance.now());
  }

  /** Resolves whether the node answered, even if its answer was no. */
  private async attempt(request: Request, withinReach: boolean): Promise<boolean> {
    const send = async (): Promise<void> => {
      if (!this.stopped) await request.send(request.atStart && performance.now() < this.startEndsAt);
    };
    try {
      // A sleeper that just spoke will not stay awake for its airtime.
      await (withinReach && this.node.sleeps ? send() : takeAirtime(this.device.homey, send));
      markAnswered(request);
      request.failures = 0;
      if (!request.paceMs) this.remove(request);
      return true;
    } catch (error) {
      const refused = this.node.isRefusal?.(error) ?? false;
      if (this.silences === 0) this.device.log(`Could not ${request.name}: ${error}`);
      if (refused) request.failures = Math.max(request.failures, FIRST_REST);
      // A node that listens but ignores this request must not miss the others.
      if ((withinReach || !this.node.sleeps) && this.remove(request)) this.requests.set(request.name, request);
      if (refused || withinReach) this.putOff(request);
      return refused;
    }
  }

  private putOff(request: Request): void {
    const restMs = RESTS_MS[request.failures++];
    request.restsUntil = performance.now() + (restMs ?? SLOWEST_PACE_MS);
    if (restMs === undefined && !request.paceMs) this.remove(request);
  }

  /** Leaves a newer request of the same name alone. */
  private remove(request: Request): boolean {
    return this.requests.get(request.name) === request && this.requests.delete(request.name);
  }
}
