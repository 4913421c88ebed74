import type { FakeCloud } from '../../sandbox/particle/fake-cloud';
import type { Garden } from './garden';
import type { Habit, Household } from './household';
import type { Lamps } from './lamps';
import { burst, EVERYDAY } from './messages';

const DAY_MS = 86_400_000;
/** A connection that hangs is given up after 10 s, and the next comes at most two minutes later. */
const RECOVERY_SECONDS = 130;
const RUNS_BEFORE_CUT_MS = 40_000;

/** Stops the app in a busy moment, which may lose the latest settings writes. Half the time the whole house loses its power. */
export async function restart(household: Household, garden: Garden, lamps: Lamps): Promise<void> {
  const { home, site, dice, counts } = household;
  household.launch(() => garden.water());
  await site.tick(dice.pick([0, dice.below(RUNS_BEFORE_CUT_MS)]));
  household.launch(() => lamps.scene());
  for (const queue of EVERYDAY) burst(household, queue);
  await site.tick(dice.below(5000));
  if (garden.switchedOn.length > 0) counts.restartsInRuns += 1;
  home.powerOff({ loseSettingsWrites: dice.pick([0, 0, 1, 5]) });
  if (dice.chance(0.5)) {
    const devices = dice.pick(['off', 'keep'] as const);
    home.powerCut({ devices });
    if (devices === 'off') lamps.losePower();
  }
  await site.tick(dice.pick([0, 20_000, 300_000]));
  await site.until(home.powerOn());
  counts.restarts += 1;
  // Long enough for the triggers of what expired meanwhile, which the ledger could not see coming.
  await site.tick(120_000);
}

/** The wall clock is wrong by an hour or a year, for a while. */
async function jumpClock(household: Household): Promise<void> {
  const { clock, dice, counts } = household;
  const shift = (by: number): void => {
    clock.setSystemTime(Date.now() + by);
    household.clockSetAt = performance.now();
  };
  const ms = dice.pick([-1, 1]) * dice.pick([DAY_MS / 24, 365 * DAY_MS]);
  counts.clockJumps += 1;
  shift(ms);
  await household.sleep(dice.below(3600));
  shift(-ms);
}

/** Each starts a kind of outage, and gives the function that ends it. */
const OUTAGES: Array<(cloud: FakeCloud) => () => void> = [
  (cloud) => {
    cloud.goDown();
    return () => cloud.comeUp();
  },
  (cloud) => {
    cloud.streams.mute();
    return cloud.fail(/./, 'hang');
  },
  ...[429, 503].map((status) => (cloud: FakeCloud) => {
    cloud.streams.end();
    return cloud.fail(/./, { status, body: { ok: false } });
  }),
];

async function cloudOutage(household: Household): Promise<void> {
  const { cloud, dice, counts } = household;
  const end = OUTAGES[counts.outages++ % OUTAGES.length]?.(cloud);
  household.openOutages += 1;
  await household.sleep(60 + dice.below(1800));
  end?.();
  await household.sleep(RECOVERY_SECONDS);
  household.openOutages -= 1;
}

/** Homey rejects one trigger in 500, and all of them in the spell that the returned action starts. */
function rejectTriggers(household: Household): () => void {
  const { home, dice, counts } = household;
  let spellEndsAt = 0;
  home.flows.failTriggers = () => {
    const isRejected = performance.now() < spellEndsAt || dice.chance(1 / 500);
    if (isRejected) counts.rejectedTriggers += 1;
    return isRejected;
  };
  return () => {
    spellEndsAt = performance.now() + dice.below(20_000);
    for (const queue of EVERYDAY) burst(household, queue);
  };
}

/** What goes wrong on every day. */
export function mishaps(household: Household): Habit[] {
  return [
    [2, () => jumpClock(household)],
    [2, () => cloudOutage(household)],
    [2, rejectTriggers(household)],
  ];
}
