import type { QueueStatus } from '../../lib/queue/status';
import { POLLED, PROTOCOLS } from './devices';
import type { Check } from './findings';
import { type Footprint, measureFootprint } from './footprint';
import type { Household } from './household';
import type { Entry } from './ledger';
import { QUOTA } from './rules';

const KIB = 1024;

/** How far each figure may be above that of day two. docs/performance.md says why. */
const TOLERANCES: Array<{ check: Check; figure: keyof Footprint; tolerance: number }> = [
  { check: 'heap', figure: 'heapBytes', tolerance: 256 * KIB },
  { check: 'database', figure: 'fileBytes', tolerance: 32 * KIB },
  { check: 'database', figure: 'logBytes', tolerance: 70 * KIB },
  { check: 'database', figure: 'records', tolerance: 2 },
  { check: 'database', figure: 'settingsBytes', tolerance: 0 },
];

/** For each kind of message, how the names start of the devices that must have had one. */
const DAILY_WORK = {
  message: PROTOCOLS,
  command: PROTOCOLS,
  card_command: ['Kitchen', 'Study', 'Zigbee', 'Z-Wave'],
  run: ['Lawn', 'Tomatoes'],
};

async function checkQueues({ home, findings }: Household): Promise<void> {
  for (const { name, waiting, activity } of await home.api('GET', '/queues') as QueueStatus[]) {
    if (activity !== 'empty') findings.add('jams', `"${name}" is ${activity}, with ${waiting} waiting`);
  }
}

function checkDevices({ findings }: Household, entries: Entry[]): void {
  for (const [kind, sources] of Object.entries(DAILY_WORK)) {
    for (const source of sources) {
      const delivered = entries.some((entry) => entry.kind === kind && entry.outcome === 'handled' && entry.source.startsWith(source));
      if (!delivered) findings.add('devices', `no ${kind} of ${source} was handled`);
    }
  }
}

/** Each open event stream takes one connection and one timer, its watchdog. Besides those, only polls may be left. */
export function checkAtRest({ home, clock, cloud, findings }: Household, streams: number): void {
  const libraryTimers = clock.countTimers() - home.timers.count - home.timerCount;
  const timers = POLLED.radios + streams * (1 + POLLED.particle);
  const connections = cloud.connections + home.webApi.connections;
  if (home.timerCount !== timers || connections !== streams || libraryTimers !== 0) {
    findings.add('timers', `${home.timerCount} timers of the app, ${libraryTimers} of libraries and ${connections} connections`);
  }
}

/** The sandbox's own diaries are bounded, but take weeks to fill, which would look like a leak. */
function emptyDiaries({ home, cloud, radios }: Household): void {
  const diaries = [
    home.logs, home.notifications, home.realtime, cloud.requests, home.webApi.requests,
    ...home.devices.virtual.map((device) => device.commands),
    ...home.flows.all.map((flow) => flow.errors),
    ...[...cloud.boards.values()].map((board) => board.calls),
    ...radios.map((radio) => radio.log),
  ];
  for (const diary of diaries) diary.length = 0;
}

/** Runs the checks of a home that has been left alone for hours, and gives its footprint. */
export async function checkNight(household: Household, dayTwo: Footprint | undefined): Promise<Footprint> {
  await checkQueues(household);
  checkDevices(household, household.ledger.audit());
  checkAtRest(household, 1);
  emptyDiaries(household);

  const footprint = await measureFootprint(household.home);
  // Starts that no longer count are removed at the next one, so a night finds at most one quota of them.
  if (footprint.quotaStarts > QUOTA.starts) household.findings.add('database', `${footprint.quotaStarts} starts of a quota are saved`);
  for (const { check, figure, tolerance } of TOLERANCES) {
    const growth = footprint[figure] - (dayTwo ?? footprint)[figure];
    if (growth > tolerance) household.findings.add(check, `${figure} has grown by ${growth}, and may by ${tolerance}`);
  }
  return footprint;
}
