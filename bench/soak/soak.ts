import { addDevices } from './devices';
import { Dice } from './dice';
import { Findings } from './findings';
import { addFlows } from './flows';
import type { Footprint } from './footprint';
import { Garden } from './garden';
import { type Habit, Household } from './household';
import { Lamps } from './lamps';
import type { Ledger } from './ledger';
import { addMessages, flood } from './messages';
import { mishaps, restart } from './mishaps';
import { checkAtRest, checkNight } from './night';
import { upsetWebApi } from './other-apps';
import { Rules } from './rules';
import { WriteMeter, type Writes } from './writes';

const HOUR_MS = 3_600_000;
const WAKING_MS = 20 * HOUR_MS;
const DAY_MS = 24 * HOUR_MS;

export interface SoakOptions {
  days: number;
  seed: number;
}

export interface SoakResult {
  findings: Findings;
  nights: Footprint[];
  /** For each day. */
  writes: Writes[];
  totals: Ledger['totals'];
  counts: Household['counts'];
  lastSteadyDay: number;
}

type Appointment = [msAfterDawn: number, start: () => unknown];

/** A restart would hide a leak, so there is none from day two until two thirds of the run have passed. */
function lastSteadyDay(days: number): number {
  return Math.ceil((days * 2) / 3);
}

/** Everything happens at a random time of the waking hours. One restart comes in the middle of the flood. */
function planDay(household: Household, habits: Habit[], cutPower: (() => Promise<void>) | null): Appointment[] {
  const someTime = (): number => household.dice.below(WAKING_MS);
  const floodAt = someTime();
  const restartTimes = cutPower ? [floodAt + 10_000, someTime(), someTime(), someTime()] : [];
  const plan: Appointment[] = [
    ...habits.flatMap(([times, action]) => (
      Array.from({ length: times }, (): Appointment => [someTime(), () => household.launch(action)])
    )),
    [floodAt, () => flood(household)],
    ...restartTimes.map((at): Appointment => [at, () => cutPower?.()]),
  ];
  return plan.sort(([a], [b]) => a - b);
}

async function liveDay({ site }: Household, plan: Appointment[]): Promise<void> {
  const dawn = performance.now();
  const waitUntil = (ms: number): Promise<void> => site.tick(Math.max(dawn + ms - performance.now(), 0));
  for (const [at, start] of plan) {
    await waitUntil(at);
    await start();
  }
  await waitUntil(DAY_MS);
}

export async function soak({ days, seed }: SoakOptions): Promise<SoakResult> {
  const dice = new Dice(seed);
  const findings = new Findings();
  process.on('unhandledRejection', (reason) => findings.add('rejections', reason instanceof Error ? reason.stack : reason));

  const household = await Household.start(dice, findings);
  const { home, site, ledger, counts } = household;
  const nights: Footprint[] = [];
  const writes: Writes[] = [];
  try {
    await addFlows(household);
    const [garden, lamps, meter] = [new Garden(household), new Lamps(household), new WriteMeter(home)];
    const habits = [
      ...await addMessages(household), ...await new Rules(household).setUp(),
      ...await addDevices(household, lamps), ...await lamps.setUp(), ...await garden.setUp(),
      ...mishaps(household), ...upsetWebApi(household),
    ];
    const cutPower = (): Promise<void> => restart(household, garden, lamps);
    // From here on, a power cut can no longer cost the Particle login.
    await site.until(home.restart());
    meter.take();

    for (let day = 1; day <= days; day++) {
      findings.day = day;
      await liveDay(household, planDay(household, habits, day === 1 || day > lastSteadyDay(days) ? cutPower : null));
      writes.push(meter.take());
      garden.checkIsOff();
      lamps.checkNight();
      nights.push(await checkNight(household, nights[1]));
    }

    await site.until(home.api('DELETE', '/particle/login'));
    await site.tick(HOUR_MS);
    checkAtRest(household, 0);
    return { findings, nights, writes, totals: ledger.totals, counts, lastSteadyDay: lastSteadyDay(days) };
  } finally {
    await home.stop();
    household.clock.restore();
  }
}
