import sinon, { type SinonFakeTimers } from 'sinon';

import type { QueueEvent } from '../../lib/queue/events';
import { Home, type VirtualDevice } from '../../sandbox';
import { type ParticleSite, startParticle } from '../../sandbox/particle';
import type { FakeCloud } from '../../sandbox/particle/fake-cloud';
import type { Values } from '../../sandbox/values';
import type { Radio } from '../../sandbox/zwave/radio';
import { appIn } from '../app-in';
import type { Dice } from './dice';
import { BOOT_ANSWERS, EXPECTED_ANSWERS, EXPECTED_LOGS, OUTAGE_ANSWERS } from './errors';
import type { Findings } from './findings';
import { Ledger } from './ledger';

/** Something that happens in the home, at random times. */
export type Habit = [timesADay: number, action: () => unknown];

const START = Date.UTC(2026, 0, 5, 12);
/** As late as the app allows a trigger to be. */
const TRIGGER_DELAY_MS = 200;

const isPersistent = (queue: string): boolean => /^(kept |gate |nursery$)/.test(queue);

/** The home under test, with all that watches it and the means to live in it. */
export class Household {
  readonly cloud: FakeCloud;
  readonly ledger = new Ledger(isPersistent, (text) => this.findings.add('ledger', text));
  readonly counts = { restarts: 0, restartsInRuns: 0, clockJumps: 0, outages: 0, rejectedTriggers: 0 };
  /** Those of the Z-Wave nodes, which each keep a log. */
  readonly radios: Radio[] = [];
  /** How many cloud outages are going on, or ended too recently for the app to know. */
  openOutages = 0;
  /** By `performance.now()`. */
  clockSetAt = -Infinity;
  readonly outOfReach = new Set<VirtualDevice>();
  private serial = 0;

  static async start(dice: Dice, findings: Findings): Promise<Household> {
    const clock = sinon.useFakeTimers({
      now: START,
      toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
      shouldClearNativeTimers: true,
    });
    const home = await Home.start({ triggerDelay: { ms: TRIGGER_DELAY_MS, seed: dice.below(2 ** 31) } });
    const site = await startParticle(home, clock);
    site.cloud.streams.keepAliveSeconds = 60;
    return new Household(home, clock, site, dice, findings);
  }

  constructor(
    readonly home: Home,
    readonly clock: SinonFakeTimers,
    readonly site: ParticleSite,
    readonly dice: Dice,
    readonly findings: Findings,
  ) {
    this.cloud = site.cloud;
    this.followEngine((event) => this.ledger.follow(event));
    home.events
      .on('start', () => this.noteRunsEndedAtStart())
      .on('stop', () => this.ledger.powerCut())
      .on('flowSwitchedOff', (flow) => findings.add('flows', flow))
      .on('flowError', (_flow, text) => this.judgeAnswer(text))
      .on('log', ({ level, text }) => level === 'error' && this.judge(text, EXPECTED_LOGS));
  }

  /** Through every restart. */
  followEngine(listener: (event: QueueEvent) => void): void {
    const follow = (): void => appIn(this.home).queues.record((events) => events.forEach(listener));
    follow();
    this.home.events.on('start', follow);
  }

  /** A run that shares its valve can end before the ledger listens, and no trigger tells of one that was handled. */
  private noteRunsEndedAtStart(): void {
    const runs = appIn(this.home).monitor.records.history.newestFirst().filter(({ kind }) => kind === 'run');
    for (const run of runs) this.ledger.end(run.id, run);
  }

  /** A name or text that has not been used before. */
  unique(prefix: string): string {
    return `${prefix} ${++this.serial}`;
  }

  sleep(seconds: number): Promise<void> {
    return this.home.timers.sleep(seconds);
  }

  /** Calls `work` in a moment when the app runs, as a user who tries again would. */
  async later(seconds: number, work: () => unknown): Promise<void> {
    await this.sleep(seconds);
    while (!this.home.isRunning) await this.sleep(60);
    await work();
  }

  /** Starts something and does not wait for it. */
  launch(work: () => unknown): void {
    (async () => work())().catch((error: Error) => this.judgeAnswer(error.message));
  }

  /** Sends a new text with `send`, and holds the app to it if that succeeds. */
  async offer(send: (text: string) => Promise<unknown>): Promise<void> {
    const text = this.unique('Someone is at the door, ring');
    const reply = await send(text) as { accepted?: boolean } | undefined;
    if (reply?.accepted !== false) this.ledger.promise(text);
  }

  place(queue: string, options: Values = {}, card = 'message_place_advanced'): Promise<void> {
    return this.offer((message) => this.home.runAction(card, { queue, message, ...options }));
  }

  configure(queue: string, settings: Values): Promise<unknown> {
    return this.home.api('PUT', '/queue/settings', { queue, settings });
  }

  private judgeAnswer(text: string): void {
    const isBooting = this.home.devices.virtual.some(({ isReady }) => !isReady);
    this.judge(text, [...EXPECTED_ANSWERS, ...this.openOutages > 0 ? OUTAGE_ANSWERS : [], ...isBooting ? BOOT_ANSWERS : []]);
  }

  private judge(text: string, expected: RegExp[]): void {
    if (!expected.some((pattern) => pattern.test(text))) this.findings.add('errors', text);
  }
}
