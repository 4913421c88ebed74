import type { FakeCloud } from '../../sandbox/particle/fake-cloud';
import type { Habit, Household } from './household';
import { burst, EVERYDAY } from './messages';

const DAY_MS = 86_400_000;
/** A connection that hangs is given up after 10 s, and the next comes at most two minutes later. */
const RECOVERY_SECONDS = 130;

/** Cuts the power in a busy moment. Half the time the latest settings writes are lost. */
export async function restart(household: Household): Promise<void> {
  const { home, site, dice, counts } = household;
  for (const queue of EVERYDAY) burst(household, queue);
  await site.tick(dice.below(5000));
  home.powerOff({ loseSettingsWrites: dice.pick([0, 0, 1, 5]) });
  await site.tick(dice.pick([0, 20_000, 300_000]));
  await site.until(home.powerOn());
  counts.restarts += 1;
  // Long enough for the triggers of what expired meanwhile, which the ledger could not see coming.
  await site.tick(120_000);
}

/** The wall clock is wrong by an hour or a year, for a while. */
async function jumpClock(household: Household): Promise<void> {
  const { clock, dice, counts } = household;
  const ms = dice.pick([-1, 1]) * dice.pick([DAY_MS / 24, 365 * DAY_MS]);
  counts.clockJumps += 1;
  clock.setSystemTime(Date.now() + ms);
  await household.sleep(dice.below(3600));
  clock.setSystemTime(Date.now() - ms);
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

/** What goes wrong on every day. */
export function mishaps(household: Household): Habit[] {
  return [
    [2, () => jumpClock(household)],
    [2, () => cloudOutage(household)],
  ];
}
