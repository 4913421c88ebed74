'use strict';

const { stopHomes } = require('../../test/support/home');
const { addDevices } = require('./devices');
const { Dice } = require('./dice');
const { Findings } = require('./findings');
const { addFlows } = require('./flows');
const { Household } = require('./household');
const { addMessages, flood } = require('./messages');
const { mishaps, restart } = require('./mishaps');
const { checkAtRest, checkNight } = require('./night');

const HOUR_MS = 3_600_000;
const WAKING_MS = 20 * HOUR_MS;
const DAY_MS = 24 * HOUR_MS;

/** A restart would hide a leak, so there is none from day two until two thirds of the run have passed. */
function lastSteadyDay(days) {
  return Math.ceil((days * 2) / 3);
}

/** Everything happens at a random time of the waking hours. One restart comes in the middle of the flood. */
function planDay(household, habits, withRestarts) {
  const someTime = () => household.dice.below(WAKING_MS);
  const floodAt = someTime();
  const restartTimes = withRestarts ? [floodAt + 30_000, someTime(), someTime(), someTime()] : [];
  return [
    ...habits.flatMap(([times, action]) => Array.from({ length: times }, () => [someTime(), () => household.launch(action)])),
    [floodAt, () => flood(household)],
    ...restartTimes.map((at) => [at, () => restart(household)]),
  ].sort(([a], [b]) => a - b);
}

async function liveDay({ site }, plan) {
  const dawn = performance.now();
  const waitUntil = (ms) => site.tick(Math.max(dawn + ms - performance.now(), 0));
  for (const [at, start] of plan) {
    await waitUntil(at);
    await start();
  }
  await waitUntil(DAY_MS);
}

async function soak({ days, seed }) {
  const dice = new Dice(seed);
  const findings = new Findings();
  process.on('unhandledRejection', (reason) => findings.add('rejections', reason?.stack ?? reason));

  const household = await Household.start(dice, findings);
  const { home, site, ledger, counts } = household;
  const nights = [];
  try {
    await addFlows(household);
    const habits = [...await addMessages(household), ...await addDevices(household), ...mishaps(household)];
    // From here on, a power cut can no longer cost the Particle login.
    await site.until(home.restart());

    for (let day = 1; day <= days; day++) {
      findings.day = day;
      await liveDay(household, planDay(household, habits, day === 1 || day > lastSteadyDay(days)));
      nights.push(await checkNight(household, nights[1]));
    }

    await site.until(home.api('DELETE', '/particle/login'));
    await site.tick(HOUR_MS);
    checkAtRest(household, 0);
    return { findings, nights, totals: ledger.totals, counts, lastSteadyDay: lastSteadyDay(days) };
  } finally {
    await stopHomes();
  }
}

module.exports = { soak };
